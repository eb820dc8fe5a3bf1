"""An NS set with its addresses."""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from dataclasses import field

from zonegate.model.classes import dataclass
from zonegate.model.errors import NotTested
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.model.servers import Server, unique
from zonegate.net.tasks import attempt, for_each

# Every server is asked about every name, so these bound the work for one zone.
MOST_NAMES = 32
MOST_ADDRESSES = 100

TOO_MANY = f"only the first {MOST_NAMES} name servers and {MOST_ADDRESSES} addresses are tested"


@dataclass(frozen=True)
class NameServers:
    records: list[Record] = field(default_factory=list)  # one NS record for each name
    known: list[Server] = field(default_factory=list)  # the addresses that could be looked for
    obstacle: NotTested | None = None  # why some could not
    glue: Mapping[Name, list[str]] = field(default_factory=dict)  # as the parent sent it

    @property
    def names(self) -> list[Name]:
        return sorted({record.target for record in self.records})

    @property
    def servers(self) -> list[Server]:
        """Every address. Raises NotTested rather than pass off a part as the whole."""
        if self.obstacle:
            raise self.obstacle
        return self.known

    def record(self, name: Name) -> Record | None:
        return next((record for record in self.records if record.target == name), None)


async def resolve_name_servers(
    records: Iterable[Record], addresses: Callable[[Name], Awaitable[list[Server]]]
) -> NameServers:
    by_name = {record.target: record for record in records}
    names = sorted(by_name)[:MOST_NAMES]
    found = [result for _, result in await for_each(names, lambda name: attempt(addresses(name)))]
    known = unique(server for result in found if isinstance(result, list) for server in result)
    obstacle = next((result for result in found if isinstance(result, NotTested)), None)
    if len(by_name) > MOST_NAMES or len(known) > MOST_ADDRESSES:
        obstacle = NotTested(TOO_MANY, incomplete=True)
    return NameServers([by_name[name] for name in names], known[:MOST_ADDRESSES], obstacle)
