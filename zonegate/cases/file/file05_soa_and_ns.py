"""The zone has one SOA and some NS records, at its top.

Name servers refuse a zone without them, and one with a record that cannot stand where it is.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Blocks, Tag
from zonegate.model.levels import ERROR
from zonegate.model.records import Location
from zonegate.views.file import FileZone

NO_SOA = Tag(
    "FILE_NO_SOA",
    ERROR,
    "{domain} has no SOA record.",
    "Start the file with one, like `@ SOA ns1 hostmaster 2027010101 4h 1h 2w 1h`. If the file is "
    "only included by others, do not list it in the policy.",
    detail_of=("FILE_WRONG_ZONE", "FILE_MISSING_DOT"),
    blocks=Blocks.EVEN_IF_OLD,
)
MULTIPLE_SOA = Tag(
    "FILE_MULTIPLE_SOA",
    ERROR,
    "{domain} has {count} different SOA records.",
    "Keep the one with the highest serial. Look in the included files too.",
    blocks=Blocks.EVEN_IF_OLD,
)
NO_NS = Tag(
    "FILE_NO_NS",
    ERROR,
    "{domain} has no NS record.",
    "List each name server below the SOA, like `@ NS ns1.example.net.`",
    detail_of=("FILE_WRONG_ZONE", "FILE_NO_SOA"),
    blocks=Blocks.EVEN_IF_OLD,
)
MISPLACED = Tag(
    "FILE_MISPLACED_RECORD",
    ERROR,
    "{owner} cannot have a record of type {type}.",
    "An SOA belongs to the zone's own name, written @. The zone's DS belongs in the parent zone, "
    "so give it to the registrar. A wildcard cannot be delegated.",
    subject=("owner", "type"),
    blocks=Blocks.EVEN_IF_OLD,
    detail_of=("FILE_MISSING_DOT",),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    data, top = zone.data, Location(zone.file.path, 1)
    soas = data.get(zone.name, "SOA")
    if (count := len({soa.text for soa in soas})) > 1:
        yield MULTIPLE_SOA(at=soas[::-1], domain=zone.name, count=count)
    if not zone.zone_set.may_hide(zone.name):
        if not soas and not data.is_unknown(zone.name, "SOA"):
            yield NO_SOA(at=[top, *data.of_type("SOA")], domain=zone.name)
        if not data.get(zone.name, "NS") and not data.is_unknown(zone.name, "NS"):
            yield NO_NS(at=data.soa or top, domain=zone.name)
    misplaced = [soa for soa in data.of_type("SOA") if soa.name != zone.name]
    misplaced += data.get(zone.name, "DS")
    misplaced += [ns for ns in data.of_type("NS") if ns.name.startswith("*.")]
    for record in misplaced:
        yield MISPLACED(at=record, owner=record.name, type=record.type)
