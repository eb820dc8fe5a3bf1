"""Every name server's name has an address.

This covers the names in the zone's NS records and in the parent's. Resolvers lose time on a name
that leads nowhere, and the zone has fewer servers than it seems to. An address that only the
parent gives (glue) does not count: resolvers drop it once the zone says that there is none.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO
from zonegate.net.tasks import attempt, for_each
from zonegate.views.zone import Zone

_MEND = (
    "Check the spelling in the NS record, and give the name an A or AAAA record. If the server is "
    "retired, take it out of the NS records here and at the registrar."
)
_CAUSES = (
    "FILE_MISSING_DOT",
    "FILE_TARGET_IS_ADDRESS",
    "FILE_DANGLING_TARGET",
    "CHANGE_NEW_NS_NO_ADDRESS",
)

SOME_LACK = Tag(
    "CAN_NOT_BE_RESOLVED",
    ERROR,
    "These name servers have no address: {nsname_list}.",
    _MEND,
    subject=("nsname_list",),
    detail_of=_CAUSES,
    milder_than="NO_RESOLUTION",
)
ALL_LACK = Tag(
    "NO_RESOLUTION",
    ERROR,
    "None of the name servers has an address: {nsname_list}.",
    _MEND,
    subject=("nsname_list",),
    detail_of=_CAUSES,
)
FINE = Tag("CAN_BE_RESOLVED", INFO, "Every name server has an address.")


@case(Judges.DATA, about="NS")
async def check(zone: Zone) -> Findings:
    listed = await zone.name_servers()
    # The addresses given for an undelegated zone stand in for the public ones.
    known = listed.known if zone.is_undelegated else (await zone.child()).known
    doubtful = sorted(set(listed.names) - {server.name for server in known})
    results = await for_each(doubtful, lambda name: attempt(zone.servers_named(name)))
    obstacle = listed.obstacle or next((r for _, r in results if isinstance(r, NotTested)), None)

    if lacking := [name for name, result in results if result == []]:
        tag = ALL_LACK if lacking == listed.names and not obstacle else SOME_LACK
        yield tag(at=[r for r in listed.records if r.target in lacking], nsname_list=lacking)
    if obstacle:
        raise obstacle
    if listed.names and not lacking:
        yield FINE()
