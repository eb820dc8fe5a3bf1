"""Every name server supports EDNS.

EDNS (RFC 6891) extends DNS with large answers and is needed for DNSSEC. Nearly all resolvers use
it in every question, and many do not try again without it. Each address is asked for the SOA with
EDNS version 0, and must answer in kind.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.nameserver.common import LET_THROUGH, NO_RESPONSE, UPDATE, side_by_side
from zonegate.cases.nameserver.edns import NO_EDNS_SUPPORT, NS_ERROR, flaw
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR, INFO
from zonegate.model.servers import Server
from zonegate.net.messages import EDNS, Reply
from zonegate.views.zone import Zone

BREAKS = Tag(
    "BREAKS_ON_EDNS",
    ERROR,
    "A question about {domain} gets no answer from {ns} when it uses the EDNS extension.",
    LET_THROUGH,
)
WITHOUT_EDNS = Tag(
    "EDNS_RESPONSE_WITHOUT_EDNS",
    ERROR,
    "A question about {domain} with the EDNS extension got an answer without it from {ns}.",
    UPDATE,
)
WRONG_VERSION = Tag(
    "EDNS_VERSION_ERROR",
    ERROR,
    "A question about {domain} with EDNS version 0 got an answer with another version from {ns}.",
    UPDATE,
)
SUPPORTED = Tag("EDNS0_SUPPORT", INFO, "The EDNS extension works at {ns_list}.")


@case(Judges.SERVERS, about="NS", shares=[NO_RESPONSE, NO_EDNS_SUPPORT, NS_ERROR])
async def check(zone: Zone) -> Findings:
    asked = await side_by_side(zone.ask_all("SOA", edns=EDNS), zone.ask_all("SOA"))
    faults = [fault for server, replies in asked if (fault := _fault(server, *replies))]
    for fault in faults:
        yield fault
    if asked and not faults:
        yield SUPPORTED(ns_list=[server for server, _ in asked])


def _fault(server: Server, reply: Reply, plain: Reply) -> Finding | None:
    domain = reply.question.name
    if not reply:
        return (BREAKS if plain else NO_RESPONSE)(ns=server, domain=domain)
    if reply.rcode == "FORMERR" and not reply.edns:
        return NO_EDNS_SUPPORT(ns=server)
    if reply.rcode == "NOERROR":
        if not reply.edns:
            return WITHOUT_EDNS(ns=server, domain=domain)
        if reply.edns.version != 0:
            return WRONG_VERSION(ns=server, domain=domain)
    problem = flaw(reply)
    return NS_ERROR(ns=server, problem=problem) if problem else None
