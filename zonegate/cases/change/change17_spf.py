"""No SPF policy is removed or weakened.

SPF tells receivers who may send a domain's mail, and its ending says what to do with the rest:
`-all` is the strictest, then `~all`, then `?all` or no ending. To change the senders is quiet, and
so is to delete a name altogether.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.change.answered import altered_names, exists, texts
from zonegate.model import spf
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import Name, is_for_a_service
from zonegate.views.answers.lookup import Answers
from zonegate.views.change import Change

ENDINGS = ("+all", "?all", "~all", "-all")  # the weakest first
MOST_REDIRECTS = 10

REMOVED = Tag(
    "CHANGE_SPF_REMOVED",
    WARNING,
    "{domain} loses its SPF policy, so receivers no longer know who may send its mail.",
    'Put the TXT record back. If the domain sends no mail, say so with `"v=spf1 -all"`.',
    detail_of=("SPF_SYNTAX_ERROR", "FILE_WRONG_ZONE"),
)
WEAKENED = Tag(
    "CHANGE_SPF_WEAKENED",
    WARNING,
    "The SPF policy of {domain} goes from `{before}` to `{after}`, so forged mail gets through "
    "more easily.",
    "Keep the old ending. To let another service send, add its `include:` before the ending.",
    detail_of=("SPF_ALLOWS_ALL", "SPF_SYNTAX_ERROR"),
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    before, after = change.answers.before, change.answers.after
    for domain, cause in altered_names(change, "TXT").items():
        if before.trail(domain).aliases or not exists(before, domain):
            continue  # the policy was another name's
        if _policies(before, domain) and _policies(after, domain) == []:
            if exists(after, domain) and not is_for_a_service(domain):
                yield REMOVED(at=cause.place, domain=domain)
            continue
        old, new = _ending(before, domain), _ending(after, domain)
        if old and new and ENDINGS.index(new) < ENDINGS.index(old):
            yield WEAKENED(at=cause.place, domain=domain, before=old, after=new)


def _policies(answers: Answers, domain: Name) -> list[str] | None:
    found = texts(answers, domain)
    return None if found is None else list(filter(spf.is_spf, found))


def _ending(answers: Answers, domain: Name) -> str | None:
    """None unless the files show a single policy."""
    for _ in range(MOST_REDIRECTS):
        policies = _policies(answers, domain) or []
        if len(policies) != 1:
            break
        terms = {term.name: term for term in reversed(spf.parse(policies[0]).terms)}
        if "all" in terms:
            return f"{terms['all'].qualifier}all"
        if "redirect" not in terms:
            return "?all"
        domain = str(terms["redirect"].target).lower().removesuffix(".")
    return None
