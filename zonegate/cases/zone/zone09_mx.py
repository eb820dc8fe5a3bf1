"""The zone says where its mail goes, and every server says the same.

A domain should have MX records, so that hostmaster@ can be reached (RFC 2142), or else the single
null MX `0 .`, which says that it takes no mail (RFC 7505). The root, top-level domains and zones
under arpa need neither, and the first two should not take mail.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.conditions import working_server
from zonegate.cases.steps import authoritative_soas
from zonegate.cases.zone.mail import is_mail_domain
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Sides, Tag
from zonegate.model.groups import group
from zonegate.model.levels import INFO, NOTICE, WARNING
from zonegate.model.names import ROOT, Name, labels
from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.net.tasks import both
from zonegate.views.zone import Replies, Zone

_SAME_VERSION = "Raise the serial on the primary and check that each secondary transfers the zone."
_MEND_SERVER = (
    "The SOA question is answered there, so look for a firewall, a load balancer or a fault in "
    "the server that treats MX questions differently."
)
_NO_MAIL = "Remove the MX records, or replace them with the null MX `MX 0 .`"

NO_RESPONSE = Tag(
    "Z09_NO_RESPONSE_MX_QUERY",
    WARNING,
    "No answer to the MX question from {ns_ip_list}.",
    _MEND_SERVER,
)
UNEXPECTED_RCODE = Tag(
    "Z09_UNEXPECTED_RCODE_MX",
    WARNING,
    "The MX question is answered with {rcode} by {ns_ip_list}.",
    _MEND_SERVER,
)
NOT_AUTHORITATIVE = Tag(
    "Z09_NON_AUTH_MX_RESPONSE",
    WARNING,
    "The MX question is answered without authority by {ns_ip_list}.",
    _MEND_SERVER,
)
ONLY_AT_SOME = Tag(
    "Z09_INCONSISTENT_MX",
    WARNING,
    "Only some of the servers have MX records for the zone: {answers}.",
    _SAME_VERSION,
)
FOUND = Tag("Z09_MX_FOUND", INFO, "The zone has MX records at {ns_ip_list}.")
NOT_FOUND = Tag("Z09_NO_MX_FOUND", INFO, "The zone has no MX record at {ns_ip_list}.")
DIFFERENT = Tag(
    "Z09_INCONSISTENT_MX_DATA",
    WARNING,
    "The servers give different MX records: {answers}.",
    _SAME_VERSION,
)
DATA = Tag("Z09_MX_DATA", INFO, "Mail goes to {mailtarget_list}, according to {ns_ip_list}.")
MISSING = Tag(
    "Z09_MISSING_MAIL_TARGET",
    NOTICE,
    "The zone has no MX record to say where its mail goes.",
    "Add an MX record that names the mail server. If the domain takes no mail, say so with the "
    "null MX `@ MX 0 .`",
    detail_of=("CHANGE_APEX_MX_REMOVED",),
)
NULL_AMONG_OTHERS = Tag(
    "Z09_NULL_MX_WITH_OTHER_MX",
    WARNING,
    "The zone has a null MX, which says that it takes no mail, beside other MX records.",
    "Remove the MX record that points at a single dot, or else all the others.",
)
NULL_PREFERENCE = Tag(
    "Z09_NULL_MX_NON_ZERO_PREF",
    NOTICE,
    "The null MX, which says that the zone takes no mail, has preference {preference} and not 0.",
    "Write it as `MX 0 .`, which is the only form that senders must recognise.",
)
AT_TLD = Tag(
    "Z09_TLD_EMAIL_DOMAIN",
    WARNING,
    "This top-level domain has a mail server, though mail addresses without a dot rarely work.",
    _NO_MAIL,
)
AT_ROOT = Tag(
    "Z09_ROOT_EMAIL_DOMAIN",
    NOTICE,
    "The root zone has a mail server, though no mail address can end in it.",
    _NO_MAIL,
)


async def mx_is_answered(zone: Zone) -> None:
    """ZONE08 reports a zone whose servers all fail the question."""
    replies = await zone.ask_all("MX")
    if "ZONE08" not in zone.settings.skip and not any(r.is_authoritative for _, r in replies):
        raise NotTested("no server answers the MX question")


@case(Judges.DATA, about="MX", requires=(working_server, mx_is_answered))
async def check(zone: Zone) -> Findings:
    soas, all_replies = await both(authoritative_soas(zone), zone.ask_all("MX"))
    working = {server for server, _ in soas}
    replies = [(server, reply) for server, reply in all_replies if server in working]
    for finding in _failures(replies):
        yield finding

    found = {server: reply.records for server, reply in replies if reply.authoritative_records}
    lacking = [s for s, reply in replies if reply.is_authoritative and not reply.records]
    if found and lacking:
        yield ONLY_AT_SOME(answers=Sides({"MX records": list(found), "none": lacking}))
        yield NOT_FOUND(ns_ip_list=lacking)
        yield FOUND(ns_ip_list=list(found))
    elif lacking and is_mail_domain(zone.name) and not zone.settings.internal:
        yield MISSING()

    versions = group((_spelling(records), server) for server, records in found.items())
    if len(versions) > 1:
        yield DIFFERENT(answers=Sides(versions))
        for servers in versions.values():
            yield _data(found[servers[0]], servers)
    elif versions:
        (servers,) = versions.values()
        for finding in _judge(zone.name, found[servers[0]], servers):
            yield finding


def _failures(replies: Replies) -> Iterator[Finding]:
    by_rcode = group((reply.rcode, server) for server, reply in replies if reply.rcode != "NOERROR")
    for rcode, servers in by_rcode.items():
        if rcode:
            yield UNEXPECTED_RCODE(ns_ip_list=servers, rcode=rcode)
        else:
            yield NO_RESPONSE(ns_ip_list=servers)
    if servers := [s for s, reply in replies if reply.rcode == "NOERROR" and not reply.aa]:
        yield NOT_AUTHORITATIVE(ns_ip_list=servers)


def _judge(name: Name, records: list[Record], servers: list[Server]) -> Iterator[Finding]:
    if nulls := [mx for mx in records if mx.target == ROOT]:
        if len({mx.text for mx in records}) > 1:
            yield NULL_AMONG_OTHERS(at=[*nulls, *records])
        if odd := [mx for mx in nulls if mx.data.preference]:
            yield NULL_PREFERENCE(at=odd, preference=min(mx.data.preference for mx in odd))
    elif name == ROOT:
        yield AT_ROOT(at=records)
    elif len(labels(name)) == 1:
        yield AT_TLD(at=records)
    else:
        yield _data(records, servers)


def _data(records: list[Record], servers: list[Server]) -> Finding:
    return DATA(at=records, mailtarget_list={mx.target for mx in records}, ns_ip_list=servers)


def _spelling(records: list[Record]) -> str:
    return " and ".join(sorted({mx.text for mx in records}))
