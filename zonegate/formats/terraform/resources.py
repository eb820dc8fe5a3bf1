"""A resource, whether it comes from the files or from a plan."""

import hashlib
from abc import ABC, abstractmethod
from functools import cache

from zonegate.formats.terraform.declared import Span
from zonegate.formats.terraform.language.values import Lazy, Unknown, Value, as_text, entries
from zonegate.model.records import Location


class Resource(ABC):
    type: str
    address: str
    name: str  # the address without its own key, for reports
    is_data_source: bool
    at: Location
    doubt: Unknown | None = None  # what keeps it from being known whether it is there
    failure: Unknown | None = None  # the first of its arguments that cannot be evaluated
    is_moved = False  # it takes the place of one that had another address

    @property
    def instance_id(self) -> str:
        return self.address

    @abstractmethod
    def argument(self, name: str) -> Value: ...

    @property
    @abstractmethod
    def arguments(self) -> list[str]: ...

    @property
    @abstractmethod
    def spans(self) -> list[Span]: ...

    @abstractmethod
    def place_of(self, argument: str, value: Value, name: str) -> Location:
        """The line to mend for this value of the record with this name."""

    def spells_out(self, value: Value) -> bool:
        """Whether the value is a text that stands in the resource, and serves nothing else."""
        return False

    def all(self, paths: str, item: Value = None) -> list[Value]:
        """The values at the first of the paths that has any, from the item if one is given."""
        for steps in _steps_of(paths):
            if not steps:
                return [item]
            if item is None:
                found = _follow(self.argument(steps[0]), steps[1:])
            else:
                found = _follow(item, steps)
            if found:
                return found
        return []

    def one(self, paths: str, item: Value = None) -> Value:
        found = self.all(paths, item) if paths else None
        return found[0] if found else None

    def has(self, condition: str) -> bool:
        """Either a path that is set, or `path=value`."""
        path, _, wanted = condition.partition("=")
        value = self.one(path)
        if wanted:
            return isinstance(value, str | bool) and as_text(value) == wanted
        return value not in (None, "", False, "false")

    @property
    def digest(self) -> str:
        values = {name: self.argument(name) for name in self.arguments}
        return digest_of([values, self.doubt])


@cache  # the paths are those in the table of providers
def _steps_of(paths: str) -> list[list[str]]:
    return [[] if path == "." else path.split(".") for path in paths.split("|")]


def _follow(value: Value, steps: list[str]) -> list[Value]:
    if value is None:
        return []
    if isinstance(value, list):
        return [found for item in value for found in _follow(item, steps)]
    if isinstance(value, Lazy):
        return [Unknown(value.address, is_after_apply=True)]
    if not steps or isinstance(value, Unknown):
        return [value]
    return _follow(value.get(steps[0]), steps[1:]) if isinstance(value, dict) else []


def digest_of(value: Value) -> str:
    return hashlib.sha256(repr(_plain(value)).encode(errors="replace")).hexdigest()


def _plain(value: Value) -> object:
    if isinstance(value, dict | list):
        return [(key, _plain(inner)) for key, inner in entries(value)]
    return value.address if isinstance(value, Lazy) else value
