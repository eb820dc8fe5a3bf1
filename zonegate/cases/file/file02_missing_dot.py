"""No name lacks its final dot.

A name without a final dot gets the origin added: in example.org, `mail.example.net` means
`mail.example.net.example.org`. Such a file loads, so nothing else warns of it. A name is reported
if it repeats the zone's name, or if it is a target that reads like a whole domain name and has no
records of its own in the zone.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.targets import missing_dots
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.views.file import FileZone

MISSING_DOT = Tag(
    "FILE_MISSING_DOT",
    ERROR,
    "{written} has no final dot, so it means {name}.",
    "Write the whole name with a dot at its end, or leave the zone's name out of a record's own "
    "name. Without the dot, the zone's name is added.",
    subject=("owner", "type", "name"),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    found = zone.cached(missing_dots)
    of_origins = [name for name in found if not name.record]
    for written, name, location, record, _ in of_origins or found:
        owner, rdtype = (record.name, record.type) if record else (name, "$ORIGIN")
        yield MISSING_DOT(at=location, written=written, name=name, owner=owner, type=rdtype)
