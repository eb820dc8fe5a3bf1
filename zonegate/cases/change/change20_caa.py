"""No certificate authority is shut out unseen.

An authority obeys the CAA records of the closest name that has any (RFC 8659). When it is no longer
among them, nothing breaks until the next renewal fails. A first CAA record, a further authority and
a new ban on wildcards are quiet.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.change.answered import altered_names, exists, told
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import NOTICE, WARNING
from zonegate.model.names import Name, lineage
from zonegate.model.rules import caa_authority
from zonegate.views.answers.lookup import Answers
from zonegate.views.change import Change

SHUT_OUT = Tag(
    "CHANGE_CAA_AUTHORITY_SHUT_OUT",
    WARNING,
    "{authorities} may no longer issue or renew certificates for {domain}.",
    "Keep the CAA record for each authority until its certificates are replaced.",
    detail_of=("CAA_SYNTAX_ERROR",),
)
LIFTED = Tag(
    "CHANGE_CAA_REMOVED",
    NOTICE,
    "Any authority may now issue certificates for {domain}.",
    "Put the CAA records back, unless that is meant.",
)

Issuers = dict[str, list[str]]  # by the records' tag


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    before, after = change.answers.before, change.answers.after
    for domain, cause in altered_names(change, "CAA").items():
        is_anothers = before.trail(domain).aliases or after.trail(domain).aliases
        if is_anothers or not (exists(before, domain) and exists(after, domain)):
            continue
        old, new = _issuers(before, domain), _issuers(after, domain)
        if not old or new is None:
            continue
        if lost := {each for tag in old for each in old[tag] if each and _bars(new, tag, each)}:
            yield SHUT_OUT(at=cause.place, domain=domain, authorities=lost)
        elif not new:
            yield LIFTED(at=cause.place, domain=domain)


def _issuers(answers: Answers, domain: Name) -> Issuers | None:
    """None if the files do not tell. Names above the policy's zones are taken to have no CAA."""
    for name in lineage(domain):
        records = told(answers, name, "CAA")
        if records is None and answers.zones.holder(name):
            return None
        if records:
            named = ((r.data.tag.decode("latin-1").lower(), caa_authority(r)) for r in records)
            return group((tag, authority) for tag, authority in named if authority is not None)
    return {}


def _bars(issuers: Issuers, tag: str, authority: str) -> bool:
    allowed = issuers.get(tag) or (issuers.get("issue") if tag == "issuewild" else None)
    return allowed is not None and authority not in allowed
