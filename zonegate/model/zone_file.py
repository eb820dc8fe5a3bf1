"""What was read from a zone's files."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from zonegate.model.names import Name
from zonegate.model.records import Location, Record
from zonegate.model.zone_data import ZoneData

_IGNORE = re.compile(r"zonegate:\s*ignore\s+([\w.]+(?:[ ,]+[A-Z][A-Z\d.]*_[A-Z\d_]+)*)")


def ignored_tags(comment: str) -> list[str]:
    found = _IGNORE.search(comment)
    return found[1].upper().replace(",", " ").split() if found else []


class Remark(NamedTuple):
    location: Location
    text: str


class RelativeName(NamedTuple):
    """A name without a final dot that may have been meant to have one."""

    written: Name
    name: Name  # with the origin added
    location: Location
    record: Record | None  # None for an origin
    is_target: bool = False


@dataclass(eq=False)
class ZoneFile:
    name: Name
    path: str
    records: list[Record] = field(default_factory=list)
    errors: list[Remark] = field(default_factory=list)
    encodings: list[Remark] = field(default_factory=list)
    false_comments: list[Remark] = field(default_factory=list)  # a # that loads as data
    relative_names: list[RelativeName] = field(default_factory=list)
    ignores: dict[Location, list[str]] = field(default_factory=dict)  # tags, from comments
    unread_owners: set[Name] = field(default_factory=set)
    has_holes: bool = False  # a part whose owners are unknown could not be read
    has_placeholder_serial: bool = False
    provider_sets_soa: bool = False  # and the zone's NS records, unless the file has some
    lenient_owners: set[Name] = field(default_factory=set)  # their records may clash

    @cached_property
    def data(self) -> ZoneData:
        return ZoneData(self.name, self.records)

    def may_hide(self, name: Name) -> bool:
        """Whether records of this name may stand in lines that could not be read."""
        return self.has_holes or name in self.unread_owners
