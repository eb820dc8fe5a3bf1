"""The zone has one SOA and some NS records, at its top.

A zone without them does not work, and nor does a record that cannot stand where it is. Servers
differ in which of these faults make them refuse the whole zone.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.model.loading import Defect
from zonegate.views.file import FileZone

NO_SOA = Tag(
    "FILE_NO_SOA",
    ERROR,
    "{domain} has no SOA record.",
    "Start the file with one, like `@ SOA ns1 hostmaster 2027010101 4h 1h 2w 1h`. If the file is "
    "only included by others, do not list it in the policy.",
    detail_of=("FILE_WRONG_ZONE", "FILE_MISSING_DOT"),
)
MULTIPLE_SOA = Tag(
    "FILE_MULTIPLE_SOA",
    ERROR,
    "{domain} has {count} different SOA records.",
    "Keep the one with the highest serial. Look in the included files too.",
)
NO_NS = Tag(
    "FILE_NO_NS",
    ERROR,
    "{domain} has no NS record.",
    "List each name server below the SOA, like `@ NS ns1.example.net.`",
    detail_of=("FILE_WRONG_ZONE", "FILE_NO_SOA"),
)
MISPLACED = Tag(
    "FILE_MISPLACED_RECORD",
    ERROR,
    "{owner} cannot have a record of type {type}.",
    "An SOA belongs to the zone's own name, written @. The zone's DS belongs in the parent zone, "
    "so give it to the registrar. A wildcard cannot be delegated.",
    subject=("owner", "type"),
    detail_of=("FILE_MISSING_DOT",),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    data, top, weigh = zone.data, zone.file.first_line, zone.file.loader.weigh
    soas = data.get(zone.name, "SOA")
    if (count := len({soa.text for soa in soas})) > 1:
        yield weigh(MULTIPLE_SOA(at=soas[::-1], domain=zone.name, count=count), Defect.MULTIPLE_SOA)
    if not zone.zone_set.may_hide(zone.name):
        if not soas and not data.is_unknown(zone.name, "SOA"):
            yield weigh(NO_SOA(at=[top, *data.of_type("SOA")], domain=zone.name), Defect.NO_SOA)
        if not data.get(zone.name, "NS") and not data.is_unknown(zone.name, "NS"):
            yield weigh(NO_NS(at=data.soa or top, domain=zone.name), Defect.NO_NS)
    misplaced = {
        Defect.SOA_BELOW_TOP: [soa for soa in data.of_type("SOA") if soa.name != zone.name],
        Defect.DS_AT_TOP: data.get(zone.name, "DS"),
        Defect.WILDCARD_NS: [ns for ns in data.of_type("NS") if ns.name.startswith("*.")],
    }
    for defect, records in misplaced.items():
        for record in records:
            yield weigh(MISPLACED(at=record, owner=record.name, type=record.type), defect)
