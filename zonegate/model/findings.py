"""Tags, and the findings that cases make from them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY
from enum import Enum, auto
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple, TypeAlias

from zonegate.model.classes import dataclass
from zonegate.model.edits import Edit
from zonegate.model.levels import ERROR, Level
from zonegate.model.records import Location, Record
from zonegate.model.servers import Server, unique

Scalar: TypeAlias = str | int
Argument: TypeAlias = Scalar | list[Scalar]
Given: TypeAlias = Scalar | Server | Iterable[Scalar] | Iterable[Server]

At: TypeAlias = Record | Location

LONGEST_LIST = 12
MOST_PLACES = 100


class Sides(list[str]):
    """An argument that says which servers gave which value, when they disagree."""

    def __init__(self, groups: Mapping[Any, list[Server]]) -> None:
        self.sides = tuple(groups.values())
        super().__init__(f"{key} from {', '.join(map(str, groups[key]))}" for key in groups)


class Blocks(Enum):
    BY_LEVEL = auto()
    BY_BASE_POLICY = auto()  # the level and the waivers are those of the base's policy
    ALWAYS = auto()  # the zone cannot be judged, so no level or waiver helps
    NEVER = auto()
    NEVER_AND_UNLISTED = auto()  # it describes the run and not the zone, and reports say it once


class Explains(Enum):
    """Which findings can be this one's details."""

    ZONE = auto()  # any that names it in `detail_of`
    RECORD = auto()  # of those, the ones about the same records
    SERVER = auto()  # also whatever other cases say of its server, which is out of service


class Worse(NamedTuple):
    """The argument that says how bad a fault is, and in which direction."""

    argument: str
    sign: int


def higher(argument: str) -> Worse:
    return Worse(argument, 1)


def lower(argument: str) -> Worse:
    return Worse(argument, -1)


@dataclass(frozen=True, eq=False)
class Tag:
    """One kind of finding, declared once, in the file of its case. Call it to make a finding."""

    name: str
    level: Level
    message: str
    advice: str = ""
    _: KW_ONLY
    # The arguments that tell one such fault in a file from another. Empty: a zone has it or not.
    subject: tuple[str, ...] = ()
    worse: Worse | None = None
    milder_than: str | None = None  # what is left when a fault of that tag is mended in part
    blocks: Blocks = Blocks.BY_LEVEL
    # Reports show this as a detail of the first of these tags that explains it.
    detail_of: tuple[str, ...] = ()
    explains: Explains = Explains.ZONE
    # If the change brings this finding and also one of that tag, only the latter is given.
    replaced_by: str | None = None

    def __call__(self, at: At | Sequence[At] | None = None, **given: Given) -> "Finding":
        """`at` is what to mend; of several, reports prefer one that the change wrote.

        A Server stands as its bare address in `ns_ip` and `ns_ip_list`.
        """
        args: dict[str, Argument] = {}
        shown: dict[str, str] = {}
        servers: list[Server] = []
        for key, value in given.items():
            if type(value) is str:  # as most are
                args[key], shown[key] = value, value or listing([])
                continue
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
    mend: Edit | None = None
    word: str | None = None  # the one at fault in the source, if no argument names it
    amounts_to: str | None = None  # a graver tag, whose details this one finding explains too
    refusal: str | None = None  # says what refuses the zone for this, so that no edit takes effect
    caution: str | None = None  # what to think of before following the advice
    lowered_to: Level | None = None

    @property
    def level(self) -> Level:
        """Unless the policy gives the tag another."""
        if self.refusal:
            return max(self.tag.level, ERROR)
        return self.tag.level if self.lowered_to is None else self.lowered_to

    @cached_property
    def subject(self) -> dict[str, list[Scalar]]:
        values = {key: self.args[key] for key in self.tag.subject}
        return {key: v if isinstance(v, list) else [v] for key, v in values.items()}

    @cached_property
    def keys(self) -> list[tuple[Scalar, ...]]:
        """What it is matched by between revisions: one key for each server or name it lists."""
        columns = (values or [""] for values in self.subject.values())
        return [(self.tag.name, *values) for values in product(*columns)]

    @property
    def badness(self) -> int:
        worse = self.tag.worse
        return worse.sign * int(str(self.args[worse.argument])) if worse else 0

    def is_same_fault(self, in_file: "Finding") -> bool:
        """Whether this live finding shows what was found in a file, whichever server gave it."""
        return self.tag is in_file.tag and all(
            set(self.subject[key]) <= set(values) for key, values in in_file.subject.items()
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
