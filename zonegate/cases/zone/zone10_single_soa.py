"""Every server gives exactly one SOA record.

A zone has one SOA (RFC 1035, section 5.2). With more, secondaries cannot tell which serial and
which timers hold.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG, ERROR, INFO
from zonegate.model.records import select
from zonegate.model.servers import Server
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

MULTIPLE = Tag(
    "MULTIPLE_SOA",
    ERROR,
    "There are {count} SOA records in the answer from {ns}.",
    "Remove all but one SOA record from the zone's data there, and load the zone again.",
)
NO_RESPONSE = Tag("NO_RESPONSE", DEBUG, "No answer from {ns}.")
NO_SOA = Tag("NO_SOA_IN_RESPONSE", DEBUG, "No SOA record in the answer from {ns}.")
WRONG_OWNER = Tag("WRONG_SOA", DEBUG, "The SOA from {ns} is that of {owner}, and not of {name}.")
ONE = Tag("ONE_SOA", INFO, "Every server gives exactly one SOA record.")


@case(Judges.SERVERS, about="SOA")
async def check(zone: Zone) -> Findings:
    replies = await zone.ask_all("SOA")
    faults = [fault for server, reply in replies if (fault := _fault(server, reply))]
    for fault in faults:
        yield fault
    if replies and not faults:
        yield ONE()


def _fault(server: Server, reply: Reply) -> Finding | None:
    if not reply:
        return NO_RESPONSE(ns=server)
    if not (soas := select(reply.answer, "SOA")):
        return NO_SOA(ns=server)
    if not reply.records:
        return WRONG_OWNER(ns=server, owner=soas[0].name, name=reply.question.name)
    return MULTIPLE(ns=server, count=len(soas)) if len(soas) > 1 else None
