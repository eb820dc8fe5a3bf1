"""The tags and steps that the cases about EDNS share."""

from collections.abc import Iterable, Iterator

from zonegate.cases.nameserver.common import UPDATE
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import WARNING
from zonegate.model.servers import Server
from zonegate.net.messages import Reply

# A server with one of these faults fails the finer tests of EDNS as well.
BASIC_FAULTS = ("EDNS_RESPONSE_WITHOUT_EDNS", "EDNS_VERSION_ERROR")

NO_EDNS_SUPPORT = Tag(
    "NO_EDNS_SUPPORT",
    WARNING,
    "A question with EDNS, the extension for large answers and DNSSEC, was rejected by {ns}.",
    UPDATE,
)
NS_ERROR = Tag(
    "NS_ERROR",
    WARNING,
    "A question with the EDNS extension got {problem} from {ns}.",
    "Check that the server serves the zone. If it does, update its software, or look for a "
    "firewall before it that alters DNS messages.",
    detail_of=BASIC_FAULTS,
)


def flaw(reply: Reply, *, needs_records: bool = True) -> str | None:
    """What keeps a reply from being a sound one with EDNS version 0, in words."""
    if reply.rcode != "NOERROR":
        return reply.rcode
    if not reply.edns:
        return "an answer without EDNS"
    if reply.edns.version != 0:
        return f"an answer with EDNS version {reply.edns.version}"
    if needs_records and not reply.records:
        return f"no {reply.question.type} record"
    return None


def by_fault(
    faults: Iterable[tuple[Tag | None, Server, Reply]], bad_rcode: Tag
) -> Iterator[Finding]:
    """One finding for each tag, with all its servers; for `bad_rcode`, one for each rcode."""
    groups = group(
        ((tag, reply.rcode if tag is bad_rcode else ""), server)
        for tag, server, reply in faults
        if tag
    )
    for (tag, rcode), servers in groups.items():
        yield tag(ns_ip_list=servers, rcode=rcode) if rcode else tag(ns_ip_list=servers)
