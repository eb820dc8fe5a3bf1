"""A name with a CNAME has no other record.

A CNAME hands the whole name over to another, so nothing can stand beside it but signatures
(RFC 1034, section 3.6.2). The zone's own name always has SOA and NS records, and so can have no
CNAME. Most servers refuse such a zone. CoreDNS and PowerDNS load it, and resolvers then see now one
record and now the other.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR
from zonegate.model.loading import Defect
from zonegate.model.records import UNKNOWN, Record
from zonegate.model.zone_file import ZoneFile
from zonegate.views.file import FileZone

MAY_STAND_BESIDE = ("RRSIG", "NSEC", "KEY", "SIG", "NXT")

CONFLICT = Tag(
    "FILE_CNAME_CONFLICT",
    ERROR,
    "{owner} has a {type} record and also {others}.",
    "Keep either one alias or the other records. The zone's own name cannot be a CNAME: give it "
    "A and AAAA records instead.",
    subject=("owner", "type"),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    for finding in conflicts(zone.file):
        yield zone.file.loader.weigh(finding, Defect.CNAME_CONFLICT)


def conflicts(file: ZoneFile) -> Iterator[Finding]:
    data = file.data
    aliases = data.of_type("CNAME", "DNAME", f"CNAME/{UNKNOWN}")
    doubtful = {*data.crowded, file.name}
    in_company = (r for r in aliases if r.name in doubtful)
    for name, rdtype in dict.fromkeys((r.name, r.served_type) for r in in_company):
        if name in file.may_clash:
            continue
        node = data.nodes[name]
        alias = next(record for record in node if record.served_type == rdtype)
        clashing = [record for record in node if _clashes(record, alias)]
        types = (record.served_type for record in clashing)
        others = [f"another {rdtype}" if each == rdtype else each for each in types]
        if (name, rdtype) == (file.name, "CNAME"):
            yield CONFLICT(at=alias, owner=name, type=rdtype, others="is the top of the zone")
        elif clashing:
            last_first = list(filter({alias, *clashing}.__contains__, node[::-1]))
            yield CONFLICT(at=last_first, owner=name, type=rdtype, others=others)


def _clashes(record: Record, alias: Record) -> bool:
    rdtype = alias.served_type
    if record.served_type == rdtype:
        return record.text != alias.text
    may_stand = record.type in MAY_STAND_BESIDE or record.routed_type == rdtype
    return rdtype == "CNAME" and not may_stand
