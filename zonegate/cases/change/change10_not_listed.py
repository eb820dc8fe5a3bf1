"""The policy reads every changed file that holds DNS data.

A file that no zone reads is deployed unchecked. This covers a new file beside a pattern, and a zone
that is new in a name server's configuration. `leave_out` and `exclude` say that a file is not to be
gated; the report then still names it when it changes.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.views.repository import RepositoryChange, Unlisted

NOT_LISTED = Tag(
    "CHANGE_ZONE_NOT_LISTED",
    WARNING,
    "{path} {what} that the policy does not read, so it is not checked. {mend}",
    "If it is not to be gated, name the file under `leave_out` in the policy.",
)


@case(Judges.REPOSITORY)
async def check(change: RepositoryChange) -> Findings:
    for each in change.unlisted:
        what = f"has data for {each.zone}" if each.zone else "has DNS data"
        yield NOT_LISTED(
            at=each.at,
            path=each.at.file,
            what=what,
            mend=_mend(each),
            zone=each.zone,
            line_to_add=each.line_to_add,
        )


def _mend(unlisted: Unlisted) -> str:
    if not unlisted.line_to_add:
        return f"It cannot simply be listed: {unlisted.hindrance}."
    line = f"under `zones` in the policy: `{unlisted.line_to_add}`"
    if unlisted.zone or unlisted.names_its_zones:
        return f"Add this line {line}"
    return f"Include it in its zone, or add this line with the zone's name {line}"
