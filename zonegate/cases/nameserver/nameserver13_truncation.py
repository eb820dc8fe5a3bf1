"""A truncated answer keeps its EDNS record.

A server that cuts an answer short must still include the EDNS record (RFC 6891, section 7), or
resolvers may conclude that it lacks EDNS and DNSSEC. Each address is asked for the zone's keys
with room for only 512 bytes, which in a signed zone is mostly too little.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.nameserver.common import NO_RESPONSE, UPDATE, side_by_side
from zonegate.cases.nameserver.edns import BASIC_FAULTS, NO_EDNS_SUPPORT, NS_ERROR, flaw
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.net.messages import DO_FLAG, EDNS, Edns
from zonegate.views.zone import Zone

LITTLE_ROOM = Edns(payload=512, flags=DO_FLAG)

MISSING_OPT = Tag(
    "MISSING_OPT_IN_TRUNCATED",
    WARNING,
    "An answer that was cut short came without its EDNS record from {ns}.",
    UPDATE,
    detail_of=BASIC_FAULTS,
)


@case(Judges.SERVERS, about="NS", shares=[NO_RESPONSE, NO_EDNS_SUPPORT, NS_ERROR])
async def check(zone: Zone) -> Findings:
    asked = zone.ask_all("DNSKEY", edns=LITTLE_ROOM, via="udp-only"), zone.ask_all("SOA", edns=EDNS)
    for server, (reply, soa) in await side_by_side(*asked):
        # An error that only the keys draw is no fault of EDNS, and is DNSSEC07's to report.
        judged = soa if soa and (soa.rcode, reply.rcode) != ("NOERROR", "NOERROR") else reply
        if not reply:
            yield NO_RESPONSE(ns=server, domain=zone.name)
        elif reply.rcode == "FORMERR":
            yield NO_EDNS_SUPPORT(ns=server)
        elif reply.tc and not reply.edns:
            yield MISSING_OPT(ns=server)
        elif problem := flaw(judged, needs_records=False):
            yield NS_ERROR(ns=server, problem=problem)
