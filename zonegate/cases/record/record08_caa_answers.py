"""Every name server answers the CAA question.

Before it issues or renews a certificate, an authority must ask for CAA records, and may go on only
if it gets an answer. An empty one will do. Some firewalls and old servers drop the question, or
fail on it. A server that has both IPv4 and IPv6 is asked over IPv4.
"""

from zonegate.cases import caa
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.steps import authoritative_soas
from zonegate.model.servers import one_family_each
from zonegate.views.zone import Zone


@case(Judges.SERVERS, about="NS", shares=[caa.NOT_ANSWERED], runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    serving = one_family_each(server for server, _ in await authoritative_soas(zone))
    for finding in caa.failures(await zone.ask_each(serving, "CAA")):
        yield finding
