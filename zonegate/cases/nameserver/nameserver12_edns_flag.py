"""Every name server ignores an unknown EDNS flag.

A server must answer as usual when a flag that it does not know is set, and leave the flag out of
its answer (RFC 6891, section 6.1.4). Otherwise it seems to support whatever the flag comes to mean.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.nameserver.common import NO_RESPONSE, UPDATE
from zonegate.cases.nameserver.edns import NO_EDNS_SUPPORT, NS_ERROR, flaw
from zonegate.model.findings import Tag
from zonegate.model.levels import DEBUG
from zonegate.net.messages import DO_FLAG, Edns
from zonegate.views.zone import Zone

UNASSIGNED_FLAG = 0x0080

NOT_CLEAR = Tag("Z_FLAGS_NOTCLEAR", DEBUG, "An unknown EDNS flag came back from {ns}.", UPDATE)


@case(Judges.SERVERS, about="NS", shares=[NO_RESPONSE, NO_EDNS_SUPPORT, NS_ERROR])
async def check(zone: Zone) -> Findings:
    for server, reply in await zone.ask_all("SOA", edns=Edns(flags=UNASSIGNED_FLAG)):
        if not reply:
            yield NO_RESPONSE(ns=server, domain=zone.name)
        elif reply.rcode == "FORMERR":
            yield NO_EDNS_SUPPORT(ns=server)
        elif reply.edns and reply.edns.flags & ~DO_FLAG:
            yield NOT_CLEAR(ns=server)
        elif problem := flaw(reply):
            yield NS_ERROR(ns=server, problem=problem)
