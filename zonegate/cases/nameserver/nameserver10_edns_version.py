"""Every name server turns down an unknown EDNS version properly.

Only version 0 of EDNS exists. Asked with version 1, a server must answer BADVERS, name version 0
and give no records (RFC 6891, section 6.1.3), so that a later version can be brought in safely.
Servers that fail with version 0 are left to NAMESERVER02.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.nameserver.common import LET_THROUGH, UPDATE, side_by_side
from zonegate.cases.nameserver.edns import BASIC_FAULTS, by_fault
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.net.messages import EDNS, Edns, Reply
from zonegate.views.zone import Zone

_QUESTION = "A question with an unknown version of the EDNS extension"
DROPPED = Tag(
    "N10_NO_RESPONSE_EDNS1_QUERY",
    WARNING,
    _QUESTION + " got no answer from {ns_ip_list}.",
    LET_THROUGH,
)
BAD_RCODE = Tag(
    "N10_UNEXPECTED_RCODE",
    WARNING,
    _QUESTION + " got {rcode} instead of BADVERS from {ns_ip_list}.",
    UPDATE,
    detail_of=BASIC_FAULTS,
)
BAD_REFUSAL = Tag(
    "N10_EDNS_RESPONSE_ERROR",
    WARNING,
    _QUESTION + " got a refusal that holds records or names a wrong version from {ns_ip_list}.",
    UPDATE,
    detail_of=BASIC_FAULTS,
)


@case(Judges.SERVERS, about="NS")
async def check(zone: Zone) -> Findings:
    asked = await side_by_side(
        zone.ask_all("SOA", edns=EDNS), zone.ask_all("SOA", edns=Edns(version=1))
    )
    faults = [
        (_fault(reply), server, reply)
        for server, (usual, reply) in asked
        if usual.rcode == "NOERROR"
    ]
    for finding in by_fault(faults, BAD_RCODE):
        yield finding


def _fault(reply: Reply) -> Tag | None:
    if not reply:
        return DROPPED
    if reply.rcode != "BADVERS":
        return BAD_RCODE
    if not reply.edns or reply.edns.version != 0 or reply.answer or reply.malformed:
        return BAD_REFUSAL
    return None
