"""Every name server ignores an unknown EDNS option.

Resolvers add options, such as cookies, to their questions. A server must answer as if an option
that it does not know were not there (RFC 6891, section 6.1.2). Servers that fail without the
option are left to NAMESERVER02 and CONNECTIVITY01.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.nameserver.common import LET_THROUGH, UPDATE, side_by_side
from zonegate.cases.nameserver.edns import by_fault
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.net.messages import EDNS, Edns, Reply
from zonegate.views.zone import Zone

UNASSIGNED_OPTION = 137


def _tag(name: str, result: str, advice: str = UPDATE) -> Tag:
    message = f"A question with an unknown EDNS option got {result} from {{ns_ip_list}}."
    return Tag(name, WARNING, message, advice)


DROPPED = _tag("N11_NO_RESPONSE", "no answer", LET_THROUGH)
BAD_RCODE = _tag("N11_UNEXPECTED_RCODE", "{rcode}")
NO_EDNS = _tag("N11_NO_EDNS", "an answer without EDNS")
NO_SOA = _tag("N11_UNEXPECTED_ANSWER_SECTION", "an answer without the zone's SOA record")
NOT_AA = _tag("N11_UNSET_AA", "an answer without authority")
ECHOED = _tag("N11_RETURNS_UNKNOWN_OPTION_CODE", "that option back")


@case(Judges.SERVERS, about="NS")
async def check(zone: Zone) -> Findings:
    asked = await side_by_side(
        zone.ask_all("SOA", edns=EDNS), zone.ask_all("SOA", edns=Edns(options=(UNASSIGNED_OPTION,)))
    )
    faults = [
        (_fault(reply), server, reply)
        for server, (usual, reply) in asked
        if usual.edns and usual.authoritative_records
    ]
    for finding in by_fault(faults, BAD_RCODE):
        yield finding


def _fault(reply: Reply) -> Tag | None:
    if not reply:
        return DROPPED
    if reply.rcode != "NOERROR":
        return BAD_RCODE
    if not reply.edns:
        return NO_EDNS
    if not reply.records:
        return NO_SOA
    if not reply.aa:
        return NOT_AA
    return ECHOED if UNASSIGNED_OPTION in reply.edns.options else None
