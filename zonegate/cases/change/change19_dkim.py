"""No domain loses its last DKIM key.

An alias or a delegation under `_domainkey` counts as a key, and one that is revoked with an empty
`p=` does not. To rotate keys is quiet. So is to delete a name altogether, or to say with
`v=spf1 -all` that it sends no mail.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.change.answered import altered_names, exists, texts
from zonegate.cases.mail.texts import tag_list
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import Name, join
from zonegate.views.answers.compared import Cause
from zonegate.views.answers.lookup import Answers
from zonegate.views.change import Change

REMOVED = Tag(
    "CHANGE_LAST_DKIM_KEY_REMOVED",
    WARNING,
    "{domain} loses its last DKIM key ({keys}), so the signatures on its mail fail.",
    "Publish the new key first, and remove the old one when no mail is signed with it.",
    detail_of=("DKIM_SYNTAX_ERROR", "FILE_WRONG_ZONE"),
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    before, after = change.answers.before, change.answers.after
    domains: dict[Name, Cause] = {}
    for name, cause in altered_names(change, "TXT", "CNAME", "NS").items():
        if domain := f".{name}".partition("._domainkey.")[2]:
            domains.setdefault(domain, cause)
    for domain, cause in domains.items():
        may_send = exists(after, domain) and "v=spf1 -all" not in (texts(after, domain) or ())
        if may_send and not _keys(after, domain) and (keys := _keys(before, domain)):
            yield REMOVED(at=cause.place, domain=domain, keys=keys)


def _keys(answers: Answers, domain: Name) -> list[Name]:
    top = join("_domainkey", domain)
    file = answers.zones.holder(top)
    names = [top, *(file.data.names_below(top) if file else ())]
    return sorted(name for name in names if _may_have_key(texts(answers, name)))


def _may_have_key(found: list[str] | None) -> bool:
    return found is None or any(tag_list(text)[0].get("p") for text in found)
