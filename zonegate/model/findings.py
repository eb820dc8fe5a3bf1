"""Tags, and the findings that cases make from them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from itertools import product
from typing import Any, TypeAlias

from zonegate.model.levels import Level
from zonegate.model.records import Location, Record
from zonegate.model.servers import FILE_SERVER, Server, unique

Scalar: TypeAlias = str | int
Argument: TypeAlias = Scalar | list[Scalar]
Given: TypeAlias = Scalar | Server | Iterable[Scalar] | Iterable[Server]

At: TypeAlias = Record | Location

LONGEST_LIST = 12
MOST_PLACES = 100
SUBJECTS = (
    "owner", "type", "rrtype", "target", "domain", "name", "label", "keytag", "mname", "rname",
    "ns", "ns_list", "ns_ip", "ns_ip_list", "nsname", "nsname_list", "extra",
)  # fmt: skip


class Sides(list[str]):
    """An argument that says which servers gave which value, when they disagree."""

    def __init__(self, groups: Mapping[Any, list[Server]]) -> None:
        self.sides = tuple(groups.values())
        super().__init__(f"{key} from {', '.join(map(str, groups[key]))}" for key in groups)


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
    # The file is hardly a zone, so whatever else is found in it has this cause.
    explains_file: bool = False
    # This describes the run and not the zone: it never blocks, and reports say it once.
    about_the_run: bool = False
    # The arguments that tell one such finding from another. Default: those in SUBJECTS.
    subject: tuple[str, ...] | None = None
    # If the change brings this finding and also one of that tag, only the latter is given.
    replaced_by: str | None = None
    # Name servers refuse such a zone, so that the base has it too is no excuse.
    fatal: bool = False
    always_blocks: bool = False
    never_blocks: bool = False
    # The level and the waivers are those of the base's policy.
    judged_by_base: bool = False

    def __call__(self, at: At | Sequence[At] | None = None, **given: Given) -> "Finding":
        """`at` is what to mend; of several, reports prefer one that the change wrote.

        A Server stands as its bare address in `ns_ip` and `ns_ip_list`.
        """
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
        where = (at,) if isinstance(at, Record | Location) else tuple(at or ())[:MOST_PLACES]
        sides = next((value.sides for value in given.values() if isinstance(value, Sides)), ())
        message = self.message.format_map(shown)
        return Finding(self, args, message, tuple(unique(servers)), where, sides)


@dataclass(frozen=True, eq=False)
class Finding:
    tag: Tag
    args: dict[str, Argument]
    message: str
    servers: tuple[Server, ...]
    at: tuple[At, ...]
    sides: tuple[list[Server], ...]

    @cached_property
    def subject(self) -> dict[str, list[Scalar]]:
        wanted = SUBJECTS if self.tag.subject is None else self.tag.subject
        lists = {k: v if isinstance(v, list) else [v] for k, v in self.args.items() if k in wanted}
        return {key: values for key, values in lists.items() if values != [FILE_SERVER.name]}

    @cached_property
    def keys(self) -> list[tuple[Scalar, ...]]:
        """What it is matched by between revisions: one key for each server or name it lists."""
        columns = (self.subject[key] or [""] for key in sorted(self.subject))
        return [(self.tag.name, *values) for values in product(*columns)]

    def is_same_fault(self, in_file: "Finding") -> bool:
        """Whether this live finding shows what was found in a file, whichever server gave it."""
        return self.tag is in_file.tag and all(
            set(self.subject.get(key, ())) <= set(values) for key, values in in_file.subject.items()
        )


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
