"""How a change alters the set of servers that answer for a zone."""

from collections.abc import Iterable
from typing import NamedTuple

from zonegate.model.errors import NotTested
from zonegate.model.names import Name
from zonegate.model.servers import Server, unique
from zonegate.net.tasks import attempt
from zonegate.views.change import Change
from zonegate.views.file import FileZone


class Move(NamedTuple):
    after: list[Server]
    added: list[Server]
    removed: list[Server]


async def move_in_files(change: Change) -> Move:
    if not _is_touched(change):  # and no lookup is needed
        return Move([], [], [])
    after = await _listed(change.zone)
    before = await _listed(change.base) if change.base else []
    return Move(after, await _not_in_use(change, without(after, before)), without(before, after))


async def newly_given(change: Change, move: Move) -> list[Server]:
    """The servers that only the policy's `ns` brings. They may be there just for testing."""
    if not change.gives_other_servers:
        return []
    given = (await change.served().delegation()).known
    return await _not_in_use(change, without(given, move.added))


async def _not_in_use(change: Change, servers: list[Server]) -> list[Server]:
    """Without those that resolvers are sent to already, whose faults the live cases report."""
    if servers and not change.gives_other_servers:
        servers = without(servers, (await change.served().delegation()).known)
    if servers and change.public is not change.served():
        delegation = await attempt(change.public.delegation())
        servers = without(servers, () if isinstance(delegation, NotTested) else delegation.known)
    return servers


def without(servers: Iterable[Server], others: Iterable[Server]) -> list[Server]:
    """A server that only gets another name is the same server."""
    addresses = {other.address for other in others}
    return [server for server in servers if server.address not in addresses]


def _is_touched(change: Change) -> bool:
    before, after = (_names(zone) if zone else set() for zone in (change.base, change.zone))
    return before != after or any(old != new for old, new in map(change.addresses, after))


def _names(zone: FileZone) -> set[Name]:
    sources = filter(None, (zone.data, zone.parent_data))
    return {ns.target for data in sources for ns in data.get(zone.name, "NS")}


async def _listed(zone: FileZone) -> list[Server]:
    """In its own file, and in that of its parent."""
    own = (await zone.child()).servers
    return unique([*own, *(await zone.delegation()).known]) if zone.parent_data else own
