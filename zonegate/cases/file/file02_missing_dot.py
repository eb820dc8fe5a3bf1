"""No name lacks its final dot.

A name without a final dot gets the origin added: in example.org, `mail.example.net` means
`mail.example.net.example.org`. Such a file loads, so nothing else warns of it. A name is reported
if it repeats the zone's name, or if it is a target that reads like a whole domain name and has no
records of its own in the zone.
"""

from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.targets import is_surely_whole, missing_dots
from zonegate.model.findings import At, Explains, Tag
from zonegate.model.levels import ERROR
from zonegate.model.names import is_within
from zonegate.views.file import FileZone

MISSING_DOT = Tag(
    "FILE_MISSING_DOT",
    ERROR,
    "{written} has no final dot, so it means {name}.",
    "A whole name needs a dot at its end. Without one, the zone's name is added.",
    subject=("owner", "type", "name"),
    explains=Explains.RECORD,
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    found = zone.cached(missing_dots)
    of_origins = [name for name in found if not name.record]
    for each in of_origins or found:
        at: list[At]
        moves_zone = False
        if each.record:
            at, owner, rdtype = [each.record], each.record.name, each.record.type
        else:
            below = [record for record in zone.file.records if is_within(record.name, each.name)]
            at, owner, rdtype = [each.location, *below], each.name, "$ORIGIN"
            moves_zone = any(record.type == "SOA" for record in below)
        finding = MISSING_DOT(at=at, written=each.written, name=each.name, owner=owner, type=rdtype)
        mend = each.mend
        if mend and not is_surely_whole(zone, each):
            mend = mend._replace(is_certain=False)
        if mend and not mend.new.endswith("."):  # its format has no dot after a record's own name
            message = f"{each.written} repeats the zone's name, so it means {each.name}."
            finding = replace(finding, message=message)
        yield replace(finding, mend=mend, amounts_to="FILE_WRONG_ZONE" if moves_zone else None)
