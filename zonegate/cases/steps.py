"""Steps that cases of several families share."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.views.zone import Zone

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


def group(pairs: Iterable[tuple[K, V]]) -> dict[K, list[V]]:
    """Each key with its values, in the order in which they come."""
    groups: dict[K, list[V]] = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return dict(groups)


def describe(groups: dict[K, list[Server]]) -> list[str]:
    """Which servers gave which value, for a message."""
    return [f"{value} from {', '.join(map(str, servers))}" for value, servers in groups.items()]


async def authoritative_soas(zone: Zone) -> list[tuple[Server, Record]]:
    """The SOA of each server that answers for the zone with authority."""
    replies = await zone.ask_all("SOA")
    return [(server, reply.records[0]) for server, reply in replies if reply.authoritative_records]
