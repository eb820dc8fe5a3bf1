"""Tags, and the findings that cases make from them."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias

from zonegate.model.levels import Level
from zonegate.model.records import Location, Record
from zonegate.model.servers import Server, unique

Scalar: TypeAlias = str | int
Argument: TypeAlias = Scalar | list[Scalar]
Given: TypeAlias = Scalar | Server | Iterable[Scalar] | Iterable[Server]

LONGEST_LIST = 12


@dataclass(frozen=True, eq=False)
class Tag:
    """One kind of finding, declared once, in the file of its case. Call it to make a finding."""

    name: str
    level: Level
    message: str
    advice: str = ""
    _: KW_ONLY
    # Reports show this as a detail of the first of these tags that the zone also has.
    detail_of: tuple[str, ...] = ()
    # The server is out of service, so whatever else other cases say of it has this cause.
    explains_server: bool = False
    # This describes the run and not the zone: it never blocks, and reports say it once.
    about_the_run: bool = False

    def __call__(self, at: Record | Location | None = None, **given: Given) -> "Finding":
        """`at` is what to mend. A Server stands as its bare address in `ns_ip` and `ns_ip_list`."""
        args: dict[str, Argument] = {}
        shown: dict[str, str] = {}
        servers: list[Server] = []
        for key, value in given.items():
            single = isinstance(value, str | int | Server)
            items = _items(value)
            servers += [item for item in items if isinstance(item, Server)]
            plain = [_plain(key, item) for item in items]
            args[key] = plain[0] if single else list(dict.fromkeys(plain))
            shown[key] = listing([str(item) for item in items])
        return Finding(self, args, self.message.format_map(shown), tuple(unique(servers)), at)


@dataclass(frozen=True, eq=False)
class Finding:
    tag: Tag
    args: dict[str, Argument]
    message: str
    servers: tuple[Server, ...]
    at: Record | Location | None


def _items(value: Given) -> list[Scalar | Server]:
    if isinstance(value, str | int | Server):
        return [value]
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    return list(dict.fromkeys(value))


def _plain(key: str, item: Scalar | Server) -> Scalar:
    if isinstance(item, Server):
        return (item.address or item.name) if key.startswith("ns_ip") else str(item)
    return item if isinstance(item, str) else int(item)


def listing(items: list[str]) -> str:
    """A list as it stands in a sentence."""
    more = len(items) - LONGEST_LIST
    return ("; ".join(items[:LONGEST_LIST]) or "none") + (f" and {more} more" if more > 0 else "")
