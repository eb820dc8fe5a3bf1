"""Every name server's name has an address.

This covers the names in the zone's NS records and in the parent's. Resolvers lose time on a name
that leads nowhere, and the zone has fewer servers than it seems to. An address that only the
parent gives (glue) counts.
"""

from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO
from zonegate.model.names import Name
from zonegate.net.tasks import for_each
from zonegate.views.zone import Zone

_MEND = (
    "Check the spelling in the NS record, and give the name an A or AAAA record. If the server is "
    "retired, take it out of the NS records here and at the registrar."
)
_CAUSES = ("FILE_MISSING_DOT", "FILE_TARGET_IS_ADDRESS", "FILE_DANGLING_TARGET")

SOME_LACK = Tag(
    "CAN_NOT_BE_RESOLVED",
    ERROR,
    "These name servers have no address: {nsname_list}.",
    _MEND,
    detail_of=_CAUSES,
)
ALL_LACK = Tag(
    "NO_RESOLUTION",
    ERROR,
    "None of the name servers has an address: {nsname_list}.",
    _MEND,
    detail_of=_CAUSES,
)
FINE = Tag("CAN_BE_RESOLVED", INFO, "Every name server has an address.")


@case(Judges.DATA, about="NS")
async def check(zone: Zone) -> Findings:
    found = await zone.name_servers()
    lacking = sorted(set(found.names) - {server.name for server in found.known})
    if found.gap:
        checked = await for_each(lacking, partial(_surely_has_no_address, zone))
        lacking = [name for name, is_sure in checked if is_sure]
    if lacking:
        records = [record for record in found.records if record.target in lacking]
        yield (SOME_LACK if found.known or found.gap else ALL_LACK)(at=records, nsname_list=lacking)
    if found.gap:
        raise found.gap
    if found.known and not lacking:
        yield FINE()


async def _surely_has_no_address(zone: Zone, name: Name) -> bool:
    try:
        return not await zone.servers_named(name)
    except NotTested:
        return False
