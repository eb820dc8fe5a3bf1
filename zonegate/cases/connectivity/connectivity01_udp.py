"""Every name server answers over UDP.

Each address is asked for the zone's SOA and NS records, and must answer both with authority.
Other cases leave it to this one to report a server that is silent or does not serve the zone.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.connectivity.apex import ApexQuestions
from zonegate.model.findings import Blocks, Tag
from zonegate.model.groups import group
from zonegate.model.levels import NOTICE
from zonegate.views.zone import Zone

OVER_UDP = ApexQuestions("CN01", "udp")
LEFT_OUT = {
    version: Tag(
        f"CN01_IPV{version}_DISABLED",
        NOTICE,
        f"IPv{version} is not in use in this run, so these were not tested: {{ns_list}}.",
        f"This is no fault of the zone. To test them, run on a machine with IPv{version}.",
        blocks=Blocks.NEVER_AND_UNLISTED,
    )
    for version in (4, 6)
}


@case(Judges.SERVERS, asks="SOA", about="NS", shares=(*OVER_UDP.tags, *LEFT_OUT.values()))
async def check(zone: Zone) -> Findings:
    left_out = group((server.version, server) for server in await zone.left_out())
    for version, servers in left_out.items():
        yield LEFT_OUT[version](ns_list=servers)
    async for finding in OVER_UDP.ask(zone):
        yield finding
