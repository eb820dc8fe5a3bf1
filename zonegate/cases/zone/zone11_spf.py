"""The zone has one well-formed SPF policy, the same on every server.

SPF (RFC 7208) is a TXT record that says which hosts may send mail from the domain. Receivers treat
a second policy, or one with a syntax error, as a permanent error, and may refuse the mail. The
root, top-level domains and zones under arpa send no mail: they need no policy, and at most
`v=spf1 -all`.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.zone.mail import is_mail_domain
from zonegate.model import spf
from zonegate.model.findings import Finding, Sides, Tag, listing
from zonegate.model.groups import group
from zonegate.model.levels import INFO, NOTICE, WARNING
from zonegate.model.names import Name
from zonegate.model.records import Record, joined_text
from zonegate.model.servers import Server
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

NULL_POLICY = [spf.Term("-", "all", None)]

_SAME_VERSION = "Raise the serial on the primary and check that each secondary transfers the zone."

UNABLE = Tag(
    "Z11_UNABLE_TO_CHECK_FOR_SPF",
    WARNING,
    "No server answers the TXT question with authority, so the SPF policy cannot be read.",
    "Look for a firewall, a load balancer or a fault in the servers that stops TXT answers. "
    "Long ones need TCP.",
)
INCONSISTENT = Tag(
    "Z11_INCONSISTENT_SPF_POLICIES",
    WARNING,
    "The servers give different SPF policies: {policies}.",
    _SAME_VERSION,
)
VERSION = Tag(
    "Z11_DIFFERENT_SPF_POLICIES_FOUND",
    NOTICE,
    "The SPF policy is {policy} at {ns_list}, and different elsewhere.",
    _SAME_VERSION,
    detail_of=(INCONSISTENT.name,),
)
MISSING = Tag(
    "Z11_NO_SPF_FOUND",
    NOTICE,
    "{domain} has no SPF policy to say who may send mail in its name.",
    'Add a TXT record that lists the senders, like `@ TXT "v=spf1 mx -all"`. If the domain sends '
    'no mail, write `@ TXT "v=spf1 -all"`.',
    detail_of=("SPF_SYNTAX_ERROR", "FILE_WRONG_ZONE"),
)
MULTIPLE = Tag(
    "Z11_SPF_MULTIPLE_RECORDS",
    WARNING,
    "The zone has more than one SPF policy, according to {ns_list}.",
    "Merge the TXT records that start with v=spf1 into one. Receivers use none of several.",
    detail_of=("SPF_MULTIPLE_RECORDS",),
)
SYNTAX_ERROR = Tag(
    "Z11_SPF_SYNTAX_ERROR",
    WARNING,
    "In the SPF policy of {domain} at {ns_list}, {problem}.",
    "Mend that term, as one error voids the whole policy. The quoted strings of a TXT record are "
    "joined with no space between them.",
    subject=("terms",),
    detail_of=("SPF_SYNTAX_ERROR",),
)
FINE = Tag("Z11_SPF_SYNTAX_OK", INFO, "The SPF policy of {domain} is well formed.")
NOT_NEEDED = Tag(
    "Z11_NO_SPF_NON_MAIL_DOMAIN", INFO, "{domain} is not meant for mail, and has no SPF policy."
)
NULL = Tag(
    "Z11_NULL_SPF_NON_MAIL_DOMAIN",
    INFO,
    "{domain} is not meant for mail, and its SPF policy allows no sender.",
)
NOT_NULL = Tag(
    "Z11_NON_NULL_SPF_NON_MAIL_DOMAIN",
    NOTICE,
    "{domain} is not meant for mail, yet its SPF policy does not simply refuse every sender.",
    "Remove the policy, or change it to `v=spf1 -all`.",
)


@case(Judges.DATA, about="TXT")
async def check(zone: Zone) -> Findings:
    replies = await zone.ask_all("TXT")
    found = {server: _policies(reply) for server, reply in replies if reply.is_authoritative}
    versions = group((_spelling(records), server) for server, records in found.items())
    if not versions:
        yield UNABLE()
    elif len(versions) > 1:
        yield INCONSISTENT(policies=Sides(versions))
        for policy, servers in versions.items():
            yield VERSION(at=found[servers[0]], policy=policy, ns_list=servers)
    else:
        (servers,) = versions.values()
        if found[servers[0]] or not zone.settings.internal:
            yield _judge(zone.name, found[servers[0]], servers)


def _policies(reply: Reply) -> list[Record]:
    distinct = {record.text: record for record in reply.records}
    return [record for record in distinct.values() if spf.is_spf(joined_text(record))]


def _spelling(records: list[Record]) -> str:
    return " and ".join(sorted(ascii(joined_text(r).lower()) for r in records)) or "none"


def _judge(domain: Name, records: list[Record], servers: list[Server]) -> Finding:
    if not records:
        return (MISSING if is_mail_domain(domain) else NOT_NEEDED)(domain=domain)
    if len(records) > 1:
        return MULTIPLE(at=records, ns_list=servers)
    terms, problems = spf.parse(joined_text(records[0]))
    if problems:
        problem = listing(list(problems.values()))
        return SYNTAX_ERROR(
            at=records, domain=domain, ns_list=servers, problem=problem, terms=list(problems)
        )
    if is_mail_domain(domain):
        return FINE(at=records, domain=domain)
    return (NULL if terms == NULL_POLICY else NOT_NULL)(at=records, domain=domain)
