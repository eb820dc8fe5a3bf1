"""No two name servers have the same address.

Two names for one address are still one server, and fail together. The zone's own NS records and
the parent's delegation are checked apart, and then as one list. In a file, this is only a warning
if the zone is new or had just one server.
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.delegation.listings import at_most_a_warning, judge_both
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, INFO
from zonegate.model.servers import unique
from zonegate.views.name_servers import NameServers
from zonegate.views.zone import Zone

_SHARE = "the name servers {nsname_list} have the same address, that of {ns_ip}."

CHILD_SAME = Tag(
    "CHILD_NS_SAME_IP",
    ERROR,
    f"In the zone, {_SHARE}",
    "Give each name the address of a server of its own, in the zone and at the registrar.",
    subject=("nsname_list",),
)
DELEGATION_SAME = Tag(
    "DEL_NS_SAME_IP",
    ERROR,
    f"In the parent zone, {_SHARE}",
    "Give the registrar name servers that each have an address of their own.",
    detail_of=("CHILD_NS_SAME_IP",),
    subject=("nsname_list",),
)
SAME = Tag(
    "SAME_IP_ADDRESS",
    ERROR,
    f"In the zone and its parent taken together, {_SHARE}",
    "Use one name for each server, and the same name in the zone and at the registrar.",
    detail_of=("CHILD_NS_SAME_IP", "DEL_NS_SAME_IP", "TOTAL_NAME_MISMATCH", "EXTRA_NAME_PARENT"),
    subject=("nsname_list",),
    replaced_by="CHANGE_UPDATE_REGISTRAR",  # a renamed server has both names for a while
)
CHILD_DISTINCT = Tag("CHILD_DISTINCT_NS_IP", INFO, "No name servers in the zone share an address.")
DELEGATION_DISTINCT = Tag(
    "DEL_DISTINCT_NS_IP", INFO, "No name servers in the parent zone share an address."
)
DISTINCT = Tag("DISTINCT_IP_ADDRESS", INFO, "No name servers share an address.")


@case(Judges.DATA, about="NS")
async def check(zone: Zone) -> Findings:
    of_child = partial(_judge, CHILD_SAME, CHILD_DISTINCT)
    of_delegation = partial(_judge, DELEGATION_SAME, DELEGATION_DISTINCT)
    async for finding in judge_both(zone, of_child, of_delegation):
        yield at_most_a_warning(finding) if zone.had_no_spare_server() else finding
    for finding in _judge(SAME, DISTINCT, _together(await zone.child(), await zone.delegation())):
        yield at_most_a_warning(finding) if zone.had_no_spare_server() else finding


def _together(child: NameServers, delegation: NameServers) -> NameServers:
    """For a name in both lists the zone's addresses count, as wrong glue is another fault."""
    own, uses = set(child.names), Counter(server.address for server in delegation.servers)
    glue = [s for s in delegation.servers if s.name not in own or uses[s.address] > 1]
    return NameServers(child.records, unique([*glue, *child.servers]))


def _judge(same: Tag, distinct: Tag, listed: NameServers) -> Iterator[Finding]:
    by_address = group((server.address, server) for server in listed.known)
    shared = [servers for servers in by_address.values() if len(servers) > 1]
    for servers in shared:
        names = [server.name for server in servers]
        records = [record for record in listed.records if record.target in names]
        yield same(at=records[::-1], ns_ip=servers[0], nsname_list=names)
    if listed.obstacle:
        raise listed.obstacle
    if not shared:
        yield distinct()
