"""Every name server has the zone's SOA record.

Every zone starts with an SOA record (RFC 2181, section 6.1). A server that reports no error and
yet gives none does not hold the zone. Silence and error codes are left to the connectivity cases.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO
from zonegate.model.records import select
from zonegate.views.zone import Zone

MISSING = Tag(
    "SOA_NOT_EXISTS",
    ERROR,
    "The answer from {ns} lacks the zone's SOA record.",
    "Load the zone on this server as a zone of its own, or take the server out of the NS records "
    "here and at the registrar.",
)
EXISTS = Tag("SOA_EXISTS", INFO, "Every server that answered without an error gave the SOA record.")


@case(Judges.SERVERS, asks="SOA", about="NS")
async def check(zone: Zone) -> Findings:
    answers = [(s, reply) for s, reply in await zone.ask_all("SOA") if reply.rcode == "NOERROR"]
    lacking = [server for server, reply in answers if not select(reply.answer, "SOA")]
    for server in lacking:
        yield MISSING(ns=server)
    if answers and not lacking:
        yield EXISTS()
