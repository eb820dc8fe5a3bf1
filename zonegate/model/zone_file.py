"""What was read from a zone's files."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property
from typing import NamedTuple

from zonegate.model.classes import dataclass
from zonegate.model.edits import Edit, Reword, Syntax
from zonegate.model.elsewhere import Elsewhere
from zonegate.model.loading import Flaw, Gravity, Loader
from zonegate.model.names import Name
from zonegate.model.records import Location, Record
from zonegate.model.zone_data import ZoneData

_IGNORE = re.compile(r"zonegate:\s*ignore\s+([\w.]+(?:[ ,]+[A-Z][A-Z\d.]*_[A-Z\d_]+)*)")


def ignored_tags(comment: str) -> list[str]:
    found = _IGNORE.search(comment)
    return found[1].upper().replace(",", " ").split() if found else []


def as_zone_file_lines(zone: Name, records: Sequence[Record]) -> list[str]:
    return [repr(record).replace("`", "\\096") for record in records]


class Remark(NamedTuple):
    location: Location
    text: str


class ReadError(NamedTuple):
    location: Location
    text: str
    is_refused: bool = True  # False: the zone may load, but zonegate cannot tell what it holds
    word: str | None = None  # the one at fault
    mend: Edit | None = None


class FalseComment(NamedTuple):
    """A # or // that loads as data."""

    record: Record
    word: str
    mend: Edit | None = None


class RelativeName(NamedTuple):
    """A name without a final dot that may have been meant to have one."""

    written: Name
    name: Name  # with the origin added
    location: Location
    record: Record | None  # None for an origin
    is_target: bool = False
    mend: Reword | None = None
    is_certain: bool = False  # in its format, it cannot have been meant as it is


class Origin(NamedTuple):
    """The name that completes relative ones, from here on."""

    name: Name
    start: int  # the number of records before it
    location: Location | None = None


class ReadLines(NamedTuple):
    """Lines that each give one record."""

    lines: list[str | None]  # None for one that is not to be shared
    records: list[Record]


@dataclass(eq=False)
class ZoneFile:
    name: Name
    path: str
    view: str = ""
    line: int = 1  # where it is declared
    is_internal: bool = False  # its source says so
    provider: str = ""  # that serves it, if its source says so
    maker: str = ""  # what creates it there. With another, it is deleted and created anew
    is_moved: bool = False  # its source says that the maker takes an earlier one's place
    is_partial: bool = False  # the source only adds records to a zone that something else makes
    records: list[Record] = field(default_factory=list)
    # The types at each name that exist, while something else than the source gives their data.
    unknown: dict[Name, set[str]] = field(default_factory=dict)
    unseen: set[Name] = field(default_factory=set)  # below these, it may have any further records
    elsewhere: list[Elsewhere] = field(default_factory=list)
    not_followed: list[str] = field(default_factory=list)  # what else shapes the zone, in words
    may_clash: set[Name] = field(default_factory=set)  # their records need not fit together
    # The types at each name that are known, while a provider may serve something else for them.
    varying: dict[Name, set[str]] = field(default_factory=dict)
    flattened: set[Name] = field(default_factory=set)  # their SPF is served with fewer lookups
    may_be_filtered: bool = False  # the deploying tool may pass over any name or value
    has_placeholder_serial: bool = False
    written_serial: Remark | None = None
    has_semicolon_comments: bool = False

    loader: Loader = field(default_factory=Loader)
    flaws: list[Flaw] = field(default_factory=list)
    errors: list[ReadError] = field(default_factory=list)
    unread_owners: set[Name] = field(default_factory=set)  # of the lines with errors
    has_holes: bool = False  # a part whose owners are unknown could not be read

    encodings: list[Remark] = field(default_factory=list)
    false_comments: list[FalseComment] = field(default_factory=list)
    relative_names: list[RelativeName] = field(default_factory=list)
    # The sets that one declaration has all to itself, each with its line:
    whole_sets: dict[tuple[Name, str], Location] = field(default_factory=dict)
    # Where a record's owner depends on an earlier line:
    owner_givers: dict[Record, Record] = field(default_factory=dict)  # for those that name none
    origins: list[Origin] = field(default_factory=list)
    ignores: dict[Location, list[str]] = field(default_factory=dict)  # tags, from comments
    # For `Format.read_earlier`, by whatever else their records depend on:
    read_lines: dict[Hashable, ReadLines] = field(default_factory=dict)
    later_records: Sequence[Record] = ()  # those that it shares have the later revision's lines
    advice: Mapping[str, str] = field(default_factory=dict)  # by tag, where the format has its own
    spell: Callable[[Name, Sequence[Record]], list[str]] = as_zone_file_lines  # one record set
    syntax: Syntax = field(default_factory=Syntax)

    def leave_top_unknown(self) -> None:
        """The SOA and NS records that the files lack come from elsewhere, such as a provider."""
        present = {record.type for record in self.records if record.name == self.name}
        if absent := {"SOA", "NS"} - present:
            self.unknown.setdefault(self.name, set()).update(absent)

    @property
    def first_line(self) -> Location:
        return Location(self.path, self.line)

    @cached_property
    def data(self) -> ZoneData:
        return ZoneData(self.name, self.records, self.unknown, self.unseen, self.elsewhere)

    @cached_property
    def content(self) -> object:
        """Equal for two readings that differ only in their lines and their order."""
        return (
            self.maker,
            sorted(map(repr, self.records)),
            (self.unknown, self.unseen, set(self.elsewhere), self.may_clash, self.varying),
            sorted((flaw.owner, flaw.problem) for flaw in self.flaws),
            sorted(error.text for error in self.errors),
            sorted(name.written for name in self.relative_names),
            sorted((sorted(of), self.ignores[at]) for at, of in self.records_by_comment.items()),
        )

    def joined(self, parts: Sequence["ZoneFile"]) -> "ZoneFile":
        """With what other sources add to the zone."""
        files = [self, *parts]
        return replace(
            self,
            records=[record for file in files for record in file.records],
            unknown=_united(file.unknown for file in files),
            varying=_united(file.varying for file in files),
            elsewhere=[each for file in files for each in file.elsewhere],
            not_followed=[each for file in files for each in file.not_followed],
            may_clash={name for file in files for name in file.may_clash},
            flaws=[*(flaw for file in files for flaw in file.flaws), *_claimed_twice(files)],
            errors=[error for file in files for error in file.errors],
            unread_owners={name for file in files for name in file.unread_owners},
            relative_names=[name for file in files for name in file.relative_names],
            ignores={at: tags for file in files for at, tags in file.ignores.items()},
        )

    @cached_property
    def records_by_comment(self) -> dict[Location, set[str]]:
        """For each ignore comment, the owners and types on its line; "" if that has no record."""
        if not self.ignores:
            return {}
        found: dict[Location, set[str]] = {line: set() for line in self.ignores}
        shared = set(self.later_records)
        for record in self.records:
            if record.location in found and record not in shared:
                found[record.location].add(f"{record.name} {record.type}")
        return {line: records or {""} for line, records in found.items()}

    def ignoring(self, tags: set[str]) -> set[str]:
        """The owners and types that a comment covers for one of these tags."""
        lines = (line for line, named in self.ignores.items() if not tags.isdisjoint(named))
        return {record for line in lines for record in self.records_by_comment[line]}


def second_claim(owner: Name, rdtype: str, at: Location) -> Flaw:
    problem = f"two resources manage the {rdtype} records; put all values into one"
    return Flaw(Gravity.BROKEN, at, owner, problem)


def _claimed_twice(files: list[ZoneFile]) -> Iterator[Flaw]:
    claimed: set[tuple[Name, str]] = set()
    for file in files:
        yield from (second_claim(*key, at) for key, at in file.whole_sets.items() if key in claimed)
        claimed.update(file.whole_sets)


def _united(parts: Iterable[dict[Name, set[str]]]) -> dict[Name, set[str]]:
    united: dict[Name, set[str]] = {}
    for name, types in (item for part in parts for item in part.items()):
        united.setdefault(name, set()).update(types)
    return united
