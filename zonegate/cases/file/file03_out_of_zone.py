"""Every record belongs to the zone.

Most servers drop a record whose name is outside the zone. NSD and PowerDNS refuse the file.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.model.loading import Defect
from zonegate.views.file import FileZone

OUT_OF_ZONE = Tag(
    "FILE_OUT_OF_ZONE",
    ERROR,
    "{owner} is outside {domain}, so its {type} record is not served.",
    "If it is meant to be in this zone, remove the final dot from its name, or mend the spelling "
    "or the $ORIGIN. Otherwise move it to its own zone.",
    subject=("owner", "type"),
    detail_of=("FILE_WRONG_ZONE",),
)
WRONG_ZONE = Tag(
    "FILE_WRONG_ZONE",
    ERROR,
    "This file is the zone {owner}, and the policy lists it as {domain}.",
    "Mend the zone's name in the policy or the file's name, or else the file's $ORIGIN.",
    subject=("owner",),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    outside, weigh = zone.data.outside, zone.file.loader.weigh
    if not zone.data.soa and (soa := next((r for r in outside if r.type == "SOA"), None)):
        yield weigh(WRONG_ZONE(at=soa, owner=soa.name, domain=zone.name), Defect.NO_SOA)
        outside = [soa]  # the rest has the same cause
    for record in outside:
        finding = OUT_OF_ZONE(at=record, owner=record.name, type=record.type, domain=zone.name)
        yield weigh(finding, Defect.OUT_OF_ZONE)
