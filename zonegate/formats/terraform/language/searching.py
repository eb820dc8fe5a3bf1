"""The functions that look for a value in a list. A loop searches the same list again and again."""

from typing import NamedTuple

from zonegate.formats.terraform.language.values import (
    Unknown,
    Value,
    as_list,
    first_unknown,
    identity,
)

MOST_LISTS = 20


class _Index(NamedTuple):
    items: Value  # kept, so that no other list gets its id
    unknown: Unknown | None
    places: dict[object, int]  # the first of each item, by its identity


class Searching:
    def __init__(self) -> None:
        self._indexes: dict[int, _Index] = {}  # by the list's id, the last used last

    def contains(self, items: Value, value: Value) -> Value:
        index = self._index_of(items)
        if unknown := index.unknown or first_unknown(value):
            return unknown
        return bool(as_list(items)) and identity(value) in index.places

    def index(self, items: Value, value: Value) -> Value:
        index = self._index_of(items)
        return index.unknown or first_unknown(value) or index.places[identity(value)]

    def _index_of(self, items: Value) -> _Index:
        index = self._indexes.pop(id(items), None) or _indexed(items)
        self._indexes[id(items)] = index
        if len(self._indexes) > MOST_LISTS:
            del self._indexes[next(iter(self._indexes))]
        return index


def _indexed(items: Value) -> _Index:
    unknown = first_unknown(items)
    places: dict[object, int] = {}
    if not unknown and isinstance(items, list):
        for place, item in enumerate(items):
            places.setdefault(identity(item), place)
    return _Index(items, unknown, places)
