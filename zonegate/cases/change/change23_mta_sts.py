"""A new mail server comes with a new MTA-STS id.

Senders keep a domain's MTA-STS policy, which lists its mail servers, until the `id` in the TXT
record at `_mta-sts` changes (RFC 8461). Under an enforced policy they do not deliver to any other.
The policy is a file on a web server, which zonegate does not read. To remove or reorder mail
servers is quiet.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.change.answered import altered_names, texts, told
from zonegate.cases.mail.texts import tag_list
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import ROOT, Name, join
from zonegate.views.answers.lookup import Answers
from zonegate.views.change import Change

SAME_ID = Tag(
    "CHANGE_MTA_STS_ID_UNCHANGED",
    WARNING,
    "{domain} gets the mail server {hosts}, while its MTA-STS id stays {id}. Senders that keep the "
    "old policy may refuse to deliver there.",
    "Add the server to the policy at `https://mta-sts.DOMAIN/.well-known/mta-sts.txt`, and then "
    "change the `id` in the TXT record at `_mta-sts`.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    before, after = change.answers.before, change.answers.after
    for domain, cause in altered_names(change, "MX").items():
        if not (same := _ids(before, domain) & _ids(after, domain)):
            continue
        old, new = (
            {mx.target for mx in told(each, domain, "MX") or ()} for each in (before, after)
        )
        if hosts := new - old - {ROOT}:
            yield SAME_ID(at=cause.place, domain=domain, hosts=hosts, id=min(same)[:40])


def _ids(answers: Answers, domain: Name) -> set[str]:
    lists = (tag_list(text)[0] for text in texts(answers, join("_mta-sts", domain)) or ())
    return {tags["id"] for tags in lists if tags.get("v") == "STSv1" and "id" in tags}
