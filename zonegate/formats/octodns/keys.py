"""Faults in the keys of an octoDNS file. Each comes with its place, and says its mend."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from zonegate.formats.octodns.documents import Key, Value
from zonegate.formats.octodns.moving import MoveKey
from zonegate.model.edits import Edit
from zonegate.model.groups import group
from zonegate.model.loading import Gravity
from zonegate.model.names import LONGEST_NAME
from zonegate.model.records import Location

OF_A_RECORD = ("type", "ttl", "value", "values", "octodns", "dynamic", "geo")
MOST_OUT_OF_ORDER = 100  # in one mapping

_NUMBER = re.compile(r"(\d+)")


class Fault(NamedTuple):
    gravity: Gravity
    location: Location
    problem: str
    mend: Edit | None = None


def in_mapping(value: Value, order_mode: str) -> Iterator[Fault]:
    for key in value.replaced:
        problem = f"the key {key.written[:100]!r} is there twice, and octoDNS reads only the last"
        yield Fault(Gravity.BROKEN, key.location, f"{problem}; merge the two")
    if order_mode and len(value.mapping) > 1:
        keys = [each.key for each in value.mapping.values() if each.key]
        if order_mode != "natural" or not _is_plainly_in_order(*(key.meaning for key in keys)):
            yield from _out_of_order(keys, order_mode)


@lru_cache(maxsize=64, typed=True)  # most mappings have the same few keys
def _is_plainly_in_order(*keys: object) -> bool:
    """What natsort would say of names in ASCII. It is slow to load and to ask."""
    ranks = []
    for key in keys:
        if not isinstance(key, str) or not key.isascii() or len(key) > LONGEST_NAME:
            return False
        parts = _NUMBER.split(key)
        ranks.append([int(part) if place % 2 else part for place, part in enumerate(parts)])
    return ranks == sorted(ranks)


def in_all_mappings(value: Value, order_mode: str) -> Iterator[Fault]:
    """The inner first, since of two keys that move to one place the inner must stand above."""
    for inner in value.content if isinstance(value.content, list) else value.mapping.values():
        if isinstance(inner.content, dict | list):
            yield from in_all_mappings(inner, order_mode)
    yield from in_mapping(value, order_mode)


def _out_of_order(keys: list[Key], order_mode: str) -> Iterator[Fault]:
    ranks = list(map(_ranking(order_mode), (key.meaning for key in keys)))
    try:
        if not any(later < earlier for earlier, later in pairwise(ranks)):
            return
        wanted = sorted(range(len(keys)), key=ranks.__getitem__)
    except TypeError:
        yield Fault(
            Gravity.REFUSED, keys[0].location, "some keys are not text; put quotes around them"
        )
        return
    staying, faults = _most_in_order(ranks), []
    before = last_staying = None
    for place in wanted:
        key = keys[place]
        if place in staying:
            last_staying = key.written
        else:
            where = "to the top" if before is None else f"right after {before[:100]!r}"
            problem = f"the key {key.written[:100]!r} is out of order (`enforce_order`)"
            mend = MoveKey(key.location, key.written, last_staying)
            faults.append(Fault(Gravity.REFUSED, key.location, f"{problem}; move it {where}", mend))
        before = key.written
    yield from faults[:MOST_OUT_OF_ORDER]


def _most_in_order(ranks: list[Any]) -> set[int]:
    """The places of as many as can stay. Of two that are swapped, the first does."""
    ends: list[Any] = []  # for each length, the lowest rank that ends a rising run
    lengths = []
    for rank in ranks:
        length = bisect_right(ends, rank)
        ends[length : length + 1] = [rank]
        lengths.append(length)
    by_length = group((length, place) for place, length in enumerate(lengths))
    staying = [by_length[len(ends) - 1][0]]
    for length in reversed(range(len(ends) - 1)):
        staying.append(next(n for n in by_length[length] if ranks[n] <= ranks[staying[-1]]))
    return set(staying)


def _ranking(order_mode: str) -> Callable[[Any], Any]:
    return _natural_rank() if order_mode == "natural" else lambda key: key


@cache
def _natural_rank() -> Callable[[Any], Any]:
    from natsort import natsort_keygen

    return lru_cache(maxsize=1024, typed=True)(natsort_keygen())


def of_a_name(key: Key) -> Iterator[Fault]:
    if (published := str(key.meaning).lower()) != key.written.lower():
        problem = f"YAML reads the key {key.written!r} as {published}, which becomes the name"
        yield Fault(Gravity.BROKEN, key.location, f"{problem}; put quotes around the key")


def of_a_record_set(entry: Value) -> Iterator[Fault]:
    for name, value in entry.mapping.items():
        if name in OF_A_RECORD:
            continue
        if any("type" in each.mapping for each in value.as_list()) and not nearest(name):
            problem = f"{name[:100]!r} is indented into this record, and so is not published"
            yield Fault(Gravity.BROKEN, value.key_location, f"{problem}; move it to the left")
        elif (meant := nearest(name)) and (has_value(entry) or not meant.startswith("value")):
            problem = f"octoDNS ignores the key {name[:100]!r}; did you mean {meant!r}?"
            yield Fault(Gravity.DOUBTFUL, value.key_location, problem)
    if "value" in entry.mapping and "values" in entry.mapping:
        problem = "it has both `value` and `values`, and octoDNS reads only one; merge them"
        yield Fault(Gravity.BROKEN, entry.get("value").key_location, problem)


def has_value(entry: Value) -> bool:
    return "value" in entry.mapping or "values" in entry.mapping


def nearest(name: str) -> str | None:
    return next(iter(get_close_matches(name.lower()[:20], OF_A_RECORD, 1, 0.66)), None)


def lack(entry: Value, wanted: str) -> tuple[Location, str]:
    """What to say of a record without `type` or `value`."""
    for name, value in entry.mapping.items():
        if name not in OF_A_RECORD and (meant := nearest(name) or "").startswith(wanted):
            text = f"the record has no `{wanted}`, but {name[:100]!r}; did you mean {meant!r}?"
            return value.key_location, text
    return entry.location, f"the record has no `{wanted}`; add one, and check the indentation"
