"""The zone's own server takes each record, and can use it.

Servers differ in what they load, so the policy's `server` says whose rules count. For other formats
the tool that publishes the zone decides. No edit takes effect in a zone that is refused, so such a
fault blocks each change to the zone's files, also if it is old, unless the policy has
`old_refusals: report`. A record that loads and cannot work is a fault like any other.
"""

from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.errors import NotTested, sentence
from zonegate.model.findings import Explains, Tag
from zonegate.model.levels import ERROR, WARNING, Level
from zonegate.model.loading import Gravity
from zonegate.views.file import FileZone


def _tag(name: str, level: Level, advice: str, *causes: str) -> Tag:
    message, subject = "At {owner}, {problem}", ("owner", "problem")
    return Tag(
        name, level, message, advice, subject=subject, detail_of=causes, explains=Explains.RECORD
    )


TAGS = {
    Gravity.REFUSED: _tag(
        "FILE_REFUSED",
        ERROR,
        "If your version takes it, waive this tag. `old_refusals: report` lets old ones pass.",
    ),
    Gravity.REFUSED_BY_BIND: _tag(
        "FILE_BIND_WOULD_REFUSE",
        WARNING,
        "BIND would refuse the zone. Name your server as `server` in the policy, to have it judged "
        "by that server's rules.",
        *("FILE_NOT_A_COMMENT", "FILE_TARGET_IS_ADDRESS", "FILE_TARGET_IS_URL"),
        *("FILE_NAME_NOT_ASCII", "FILE_TARGET_HAS_ODD_CHARACTER"),
    ),
    Gravity.BROKEN: _tag(
        "FILE_BAD_RECORD",
        ERROR,
        "The zone loads all the same, so nothing else tells you that this does not work.",
    ),
    Gravity.UNREACHED: _tag(
        "FILE_RECORD_NOT_REACHED",
        ERROR,
        "Mend the line that FILE_BAD_RECORD names.",
        "FILE_BAD_RECORD",
    ),
    Gravity.DOUBTFUL: _tag(
        "FILE_DOUBTFUL_RECORD",
        WARNING,
        "The zone loads all the same. If it is meant, waive this tag on its line.",
    ),
}


@case(Judges.FILE, shares=TAGS.values())
async def check(zone: FileZone) -> Findings:
    file = zone.file
    for gravity, location, owner, problem, cause, mend, word in dict.fromkeys(file.flaws):
        at = [location, cause] if cause else [location]
        finding = TAGS[gravity](at=at, owner=owner, problem=sentence(problem))
        finding = replace(finding, mend=mend, word=word)
        yield file.loader.refusal(finding) if gravity is Gravity.REFUSED else finding
    if file.not_followed:
        raise NotTested("; ".join(dict.fromkeys(file.not_followed)))
