"""No name server refers questions up to the root.

Some servers answer a question that is not theirs with the list of root servers. That large answer
to a small question lets attackers flood others with traffic. Each address is asked for the root's
NS records.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO, WARNING
from zonegate.model.names import ROOT
from zonegate.model.records import select
from zonegate.views.zone import Zone

UPWARD = Tag(
    "UPWARD_REFERRAL",
    WARNING,
    "A question outside the zone got a referral to the root servers from {ns}.",
    "Have the server refuse questions about zones that it does not serve (in BIND: "
    "`allow-query-cache { none; };`).",
)
NONE = Tag("NO_UPWARD_REFERRAL", INFO, "No referral to the root came from {nsname_list}.")
IRRELEVANT = Tag("UPWARD_REFERRAL_IRRELEVANT", INFO, "The root zone has nothing above it.")


@case(Judges.SERVERS, about="NS", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    if zone.name == ROOT:
        yield IRRELEVANT()
        return
    replies = {server: reply for server, reply in await zone.ask_all("NS", ROOT) if reply}
    referring = [server for server, reply in replies.items() if select(reply.authority, "NS")]
    for server in referring:
        yield UPWARD(ns=server)
    if replies and not referring:
        yield NONE(nsname_list=[server.name for server in replies])
