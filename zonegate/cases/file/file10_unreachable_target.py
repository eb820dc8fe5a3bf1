"""No public record points into a zone that the public cannot reach.

Resolvers on the Internet find nothing in an internal zone. A zone is retired when the change
removes its file, or when the policy waives CHANGE_ZONE_REMOVED for it and no longer lists it. Its
names stop resolving, and whoever registers the domain next gets their traffic.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import Name, lineage
from zonegate.model.records import Record
from zonegate.model.references import references
from zonegate.views.file import FileZone

# The SOA's primary may be hidden, and a PTR may name a host by its inside name.
TYPES = ("CNAME", "DNAME", "HTTPS", "MX", "NS", "SRV", "SVCB", "TXT")

INTERNAL = Tag(
    "FILE_TARGET_IS_INTERNAL",
    WARNING,
    "The {type} record of {owner} points at {target}, which only clients of the internal zone "
    "{zone} can find.",
    "Point it at a public name, or move the record to an internal zone.",
    subject=("owner", "type", "target"),
)
RETIRED = Tag(
    "FILE_TARGET_IS_RETIRED",
    WARNING,
    "The {type} record of {owner} points at {target}, in the retired zone {zone}.",
    "Point it elsewhere, or remove it. Whoever registers that domain next gets its traffic.",
    subject=("owner", "type", "target"),
)


@case(Judges.FILE, runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: FileZone) -> Findings:
    zone_set = zone.zone_set
    if not zone_set.retired and not zone_set.internal:
        return
    for record in zone.data.served(*TYPES):
        for target in dict.fromkeys(references(record)):
            listed = (n for n in lineage(target) if n in zone_set.specs or n in zone_set.retired)
            other = next(listed, zone.name)
            if other != zone.name and (tag := _fault(zone, record, target, other)):
                yield tag(at=record, owner=record.name, type=record.type, target=target, zone=other)


def _fault(zone: FileZone, record: Record, target: Name, other: Name) -> Tag | None:
    zone_set = zone.zone_set
    if other in zone_set.retired:
        is_taken_over_by_parent = zone_set.records_at(target) is not None
        return None if is_taken_over_by_parent else RETIRED
    # An internal zone's own records are inside, and so is its delegation in a public parent.
    is_inside = zone.name in zone_set.internal or (
        record.type == "NS" and record.name in zone_set.internal
    )
    return INTERNAL if other in zone_set.internal and not is_inside else None
