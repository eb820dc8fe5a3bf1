"""Every name server answers the CAA question.

Before it issues or renews a certificate, an authority must ask for CAA records, and may go on only
if it gets an answer. An empty one will do. Some firewalls and old servers drop the question, or
fail on it.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.steps import authoritative_soas
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import WARNING
from zonegate.views.zone import Zone

NOT_ANSWERED = Tag(
    "CAA_NOT_ANSWERED",
    WARNING,
    "The CAA question gets {reply} from {ns_list}, so certificates may not be issued or renewed.",
    "Update the server, or the firewall before it, so that questions of every type are answered.",
)


@case(Judges.SERVERS, about="NS", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    serving = [server for server, _ in await authoritative_soas(zone)]
    replies = await zone.ask_each(serving, "CAA")
    failures = group((reply.rcode, server) for server, reply in replies if reply.rcode != "NOERROR")
    for rcode, servers in failures.items():
        yield NOT_ANSWERED(ns_list=servers, reply=f"the error {rcode}" if rcode else "no answer")
