"""Every name server handles questions for IPv6 addresses (AAAA).

Most clients ask for both kinds of address. A server that drops or fails the AAAA question delays
them, or makes them take the name for missing (RFC 4074). A zone need not have an AAAA record to
pass. A server that fails the A question as well is not judged on AAAA.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.nameserver.common import LET_THROUGH, NO_RESPONSE, UPDATE, side_by_side
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR, INFO, WARNING
from zonegate.model.records import select
from zonegate.model.servers import Server
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

A_RCODE = Tag(
    "A_UNEXPECTED_RCODE",
    WARNING,
    "The question for the zone's IPv4 address (A) got {rcode} from {ns}.",
    "Check that the zone is loaded on the server. It must answer NOERROR even if there is no such "
    "address.",
)
DROPPED = Tag(
    "AAAA_QUERY_DROPPED",
    ERROR,
    "The question for the zone's IPv6 address (AAAA) got no answer from {ns}.",
    LET_THROUGH,
)
AAAA_RCODE = Tag(
    "AAAA_UNEXPECTED_RCODE",
    ERROR,
    "The question for the zone's IPv6 address (AAAA) got {rcode} from {ns}.",
    UPDATE,
)
BAD_DATA = Tag(
    "AAAA_BAD_RDATA",
    ERROR,
    "An IPv6 address (AAAA) of {length} bytes instead of 16 came from {ns}.",
    UPDATE,
)
FINE = Tag("AAAA_WELL_PROCESSED", INFO, "Questions for IPv6 addresses work at {ns_list}.")


@case(Judges.SERVERS, asks="A", about="NS", shares=[NO_RESPONSE])
async def check(zone: Zone) -> Findings:
    judged: dict[Server, Finding | None] = {}
    for server, (a, aaaa) in await side_by_side(zone.ask_all("A"), zone.ask_all("AAAA")):
        if not a:
            yield NO_RESPONSE(ns=server, domain=zone.name)
        elif a.rcode != "NOERROR":
            yield A_RCODE(ns=server, rcode=a.rcode)
        else:
            judged[server] = _fault(server, aaaa)
    for fault in filter(None, judged.values()):
        yield fault
    if judged and not any(judged.values()):
        yield FINE(ns_list=list(judged))


def _fault(server: Server, reply: Reply) -> Finding | None:
    if not reply:
        return DROPPED(ns=server)
    if reply.rcode != "NOERROR":
        return AAAA_RCODE(ns=server, rcode=reply.rcode)
    if malformed := select(reply.malformed, "AAAA"):
        return BAD_DATA(ns=server, length=len(malformed[0].data.to_wire()))
    return None
