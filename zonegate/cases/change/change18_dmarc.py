"""No DMARC policy is removed or weakened.

DMARC tells receivers what to do with forged mail: `reject`, `quarantine` or `none`. A name without
a policy has that of the closest name above it. So it is quiet when a subdomain falls back on one
that is as strict, or is deleted altogether. An alias that leaves the policy's files is taken for a
policy that a provider keeps.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.change.answered import altered_names, exists, texts
from zonegate.cases.mail.texts import tag_list
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import Name, join, lineage, parent_of
from zonegate.views.answers.lookup import Answers
from zonegate.views.change import Change

ACTIONS = ("none", "quarantine", "reject")

REMOVED = Tag(
    "CHANGE_DMARC_REMOVED",
    WARNING,
    "{domain} loses its DMARC policy, which tells receivers what to do with forged mail.",
    "Put the record at `_dmarc` back. Large mail providers demand one of bulk senders.",
    detail_of=("FILE_DMARC_AT_WRONG_NAME", "DMARC_SYNTAX_ERROR", "FILE_WRONG_ZONE"),
)
WEAKENED = Tag(
    "CHANGE_DMARC_WEAKENED",
    WARNING,
    "The DMARC policy of {domain} is weakened, so forged mail gets through more easily: {changes}.",
    "Keep the old values. If real mail fails, mend its SPF or DKIM instead.",
    detail_of=("DMARC_SYNTAX_ERROR",),
)

Policy = dict[str, str]  # with the defaults filled in. Empty: there is none


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    before, after = change.answers.before, change.answers.after
    for name, cause in altered_names(change, "TXT", "CNAME", "NS").items():
        domain = parent_of(name)
        if name != join("_dmarc", domain) or not (exists(before, domain) and exists(after, domain)):
            continue
        old, new = _own(before, domain), _own(after, domain)
        if new is None or old == new:
            continue
        if new:
            changes = list(_weakenings(_inherited(before, domain) if old == {} else old, new))
            if changes:
                yield WEAKENED(at=cause.place, domain=domain, changes=changes)
        elif not (fallback := _inherited(after, domain)) or any(_weakenings(old, fallback)):
            yield REMOVED(at=cause.place, domain=domain)


def _own(answers: Answers, domain: Name) -> Policy | None:
    """None if the files do not tell."""
    if (found := texts(answers, join("_dmarc", domain))) is None:
        return None
    for text in found:
        tags = {name.lower(): value.lower() for name, value in tag_list(text)[0].items()}
        if tags.get("v") == "dmarc1":
            tags = {"p": "none", "pct": "100", "t": "n", "adkim": "r", "aspf": "r", **tags}
            return {"sp": tags["p"], "np": tags.get("sp", tags["p"]), **tags}
    return {}


def _inherited(answers: Answers, domain: Name) -> Policy:
    above = next(filter(None, (_own(answers, name) for name in lineage(parent_of(domain)))), None)
    return {**above, "p": above["sp"]} if above else {}


def _weakenings(old: Policy | None, new: Policy) -> Iterator[str]:
    if not old:
        return
    keys = []
    if weaker := [key for key in ("p", "sp", "np") if _strength(new, key) < _strength(old, key)]:
        keys += [key for key in (weaker[0], "pct", "t") if old[key] != new[key]]
    if _strength(new, "p") <= _strength(old, "p") != 0:
        keys += [key for key in ("adkim", "aspf") if old[key] == "s" != new[key]]
    yield from (f"{key} goes from {old[key][:20]} to {new[key][:20]}" for key in keys)


def _strength(policy: Policy, key: str) -> int:
    """The mail that `pct` or a test leaves out gets the next milder action."""
    if policy[key] not in ACTIONS[1:]:
        return 0
    pct = policy["pct"]
    share = min(int(pct), 100) if pct.isascii() and pct.isdigit() and len(pct) < 4 else 100
    return (ACTIONS.index(policy[key]) - 1) * 100 + (0 if policy["t"] == "y" else share)
