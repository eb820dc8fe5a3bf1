"""No name lacks its final dot.

A name without a final dot gets the origin added: in example.org, `mail.example.net` means
`mail.example.net.example.org`. Such a file loads, so nothing else warns of it. A name is reported
if it repeats the zone's name, or if it is a target that reads like a whole domain name and has no
records of its own in the zone.
"""

from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.dots import mend_of
from zonegate.cases.file.targets import missing_dots
from zonegate.model.findings import At, Explains, Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR
from zonegate.model.names import Name, is_within
from zonegate.model.zone_file import RelativeName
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
    for each in of_origins:
        below = [record for record in zone.file.records if is_within(record.name, each.name)]
        finding = _finding(zone, each, [each.location, *below], each.name, "$ORIGIN")
        moves_zone = any(record.type == "SOA" for record in below)
        yield replace(finding, amounts_to="FILE_WRONG_ZONE" if moves_zone else None)
    if of_origins or not found:
        return
    heirs = group((giver, record) for record, giver in zone.file.owner_givers.items())
    for each in found:
        records = [each.record] if each.record else []
        if each.record and not each.is_target:  # lines without a name of their own have the same
            records += heirs.get(each.record, ())
        for same_type in group((record.type, record) for record in records).values():
            record = same_type[0]
            at: list[At] = [record]
            if record.location and each.location != record.location:
                at = [each.location, record.location, record]
            yield _finding(zone, each, at, record.name, record.type)


def _finding(zone: FileZone, name: RelativeName, at: list[At], owner: Name, rdtype: str) -> Finding:
    finding = MISSING_DOT(at=at, written=name.written, name=name.name, owner=owner, type=rdtype)
    message = finding.message
    # Its format refuses a target without the dot, and has none after a record's own name.
    if name.is_certain and name.is_target:
        message = f"{name.written} has no final dot."
    elif name.is_certain:
        message = f"{name.written} repeats the zone's name, so it means {name.name}."
    return replace(finding, message=message, word=name.written, mend=mend_of(zone, name))
