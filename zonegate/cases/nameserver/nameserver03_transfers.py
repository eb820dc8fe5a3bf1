"""No name server hands out the whole zone.

A zone transfer (AXFR) lists every name in the zone, and is meant for the zone's own secondaries.
Each address is asked for one. Only the first message is read.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO, NOTICE
from zonegate.model.records import select
from zonegate.views.zone import Zone

AVAILABLE = Tag(
    "AXFR_AVAILABLE",
    NOTICE,
    "The whole zone can be downloaded (AXFR) from {ns}.",
    "Unless the zone is meant to be public, allow transfers only to its secondaries (in BIND: "
    "`allow-transfer`).",
)
UNAVAILABLE = Tag("AXFR_FAILURE", INFO, "The zone cannot be downloaded (AXFR) from {ns}.")


@case(Judges.SERVERS, about="NS", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    for server, reply in await zone.ask_all("AXFR", via="tcp"):
        begins = select(reply.answer[:1], "SOA", zone.name)
        yield (AVAILABLE if begins else UNAVAILABLE)(ns=server)
