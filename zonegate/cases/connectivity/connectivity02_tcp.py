"""Every name server answers over TCP.

Resolvers turn to TCP when an answer is too large for UDP, so every server must offer it (RFC 7766,
section 5). Each address is asked for the zone's SOA and NS records, and must answer both with
authority.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.connectivity.apex import ApexQuestions
from zonegate.views.zone import Zone

OVER_TCP = ApexQuestions("CN02", "tcp")


@case(Judges.SERVERS, asks="SOA", about="NS", shares=OVER_TCP.tags)
async def check(zone: Zone) -> Findings:
    async for finding in OVER_TCP.ask(zone):
        yield finding
