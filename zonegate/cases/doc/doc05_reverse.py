"""The name servers inside the zone have reverse DNS (step 6).

One address of each /24 or /64 network is looked up.
"""

from ipaddress import ip_network

from zonegate.cases.address.reverse import reverse_name
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.doc.procedure import inside_servers
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR
from zonegate.net.tasks import for_each
from zonegate.views.zone import Zone

NO_REVERSE = Tag(
    "DOC_NO_REVERSE",
    ERROR,
    "No PTR record was found for {ns}.",
    "Ask whoever gave you the address, usually the hosting provider, to add its reverse name.",
)


@case(Judges.SERVERS, about="NS", runs=Runs.IF_ENABLED)
async def check(zone: Zone) -> Findings:
    networks = group(
        (ip_network((server.ip, 24 if server.version == 4 else 64), strict=False), server)
        for server in await inside_servers(zone)
    )
    lookups = await for_each(
        (servers[0] for servers in networks.values()),
        lambda server: zone.lookup(reverse_name(server), "PTR"),
    )
    for server, lookup in lookups:
        if not lookup.records:
            yield NO_REVERSE(ns=server)
