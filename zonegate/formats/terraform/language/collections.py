"""The functions on collections and numbers."""

import math
from collections.abc import Callable
from itertools import filterfalse, product

from zonegate.formats.terraform.language.values import (
    Invalid,
    Lazy,
    Set,
    Unknown,
    Value,
    as_list,
    as_number,
    as_text,
    as_truth,
    as_whole_number,
    distinct,
    entries,
    identity,
)
from zonegate.model.groups import group

LONGEST_RANGE = 1024  # as in Terraform


def _coalesce(*values: Value) -> Value:
    return next(value for value in values if value not in (None, ""))


def _flatten(items: Value) -> list[Value]:
    flat = []
    for item in as_list(items):
        flat += _flatten(item) if isinstance(item, list) else [item]
    return flat


def _look_up(collection: Value, key: Value, *default: Value) -> Value:
    if isinstance(collection, Unknown):
        return collection.part(f".{key}")
    if isinstance(key, Unknown):
        return key.part()
    if isinstance(collection, Lazy):
        return collection.attribute(key)
    return collection.get(as_text(key), *default) if default else collection[as_text(key)]


def _one(items: Value) -> Value:
    if len(as_list(items)) > 1:
        raise Invalid("`one` is given several values")
    return items[0] if items else None


def _range(*given: Value) -> list[Value]:
    numbers = list(map(as_number, given))
    start, end = (0, *numbers) if len(numbers) == 1 else numbers[:2]
    direction = -1 if end < start else 1
    step = numbers[2] if len(numbers) > 2 else direction
    if (length := math.ceil((end - start) / step)) > LONGEST_RANGE:
        raise Invalid(f"`range` gives more than {LONGEST_RANGE} values")
    return [as_number(start + place * step) for place in range(length)]


def _slice(items: Value, start: Value, end: Value) -> list[Value]:
    start, end = as_whole_number(start), as_whole_number(end)
    if not 0 <= start <= end <= len(as_list(items)):
        raise Invalid("`slice` reaches beyond its list")
    return list(items[start:end])


def _chunks(items: Value, size: Value) -> list[Value]:
    step = as_whole_number(size) or len(items) or 1
    return [as_list(items)[start : start + step] for start in range(0, len(items), step)]


def _product(*lists: Value) -> list[Value]:
    rows = [list(row) for row in product(*map(as_list, lists))]
    return Set(rows) if any(isinstance(each, Set) for each in lists) else rows


def _transpose(lists: Value) -> dict[str, list[str]]:
    return group((as_text(item), key) for key, items in entries(lists) for item in items)


def _as_it_is(value: Value) -> Value:
    return value


def _to_list(items: Value) -> list[Value]:
    return list(as_list(items))


def _to_map(mapping: Value) -> dict[str, Value]:
    return dict(mapping.items())


def _to_text(value: Value) -> Value:
    return value if value is None or isinstance(value, Unknown) else as_text(value)


def _among(items: Value) -> Callable[[Value], bool]:
    known = set(map(identity, as_list(items)))
    return lambda value: identity(value) in known


def _intersection(first: Value, *others: Value) -> Set:
    items = as_list(first)
    for other in others:
        items = list(filter(_among(other), items))
    return Set.of(items)


def _match_keys(values: Value, keys: Value, wanted: Value) -> list[Value]:
    is_wanted = _among(wanted)
    return [value for value, key in zip(values, keys, strict=True) if is_wanted(key)]


def _unless_null(function: Callable[[Value], Value]) -> Callable[[Value], Value]:
    return lambda value: None if value is None else function(value)


# These work on the shape of a collection, whose items need not be known.
ON_SHAPES: dict[str, Callable[..., Value]] = {
    "chunklist": _chunks,
    "coalescelist": lambda *lists: next(filter(None, lists)),
    "compact": lambda items: [item for item in as_list(items) if item not in (None, "")],
    "concat": lambda *lists: [item for each in lists for item in as_list(each)],
    "element": lambda items, place: as_list(items)[as_whole_number(place) % len(items)],
    "flatten": _flatten,
    "keys": lambda mapping: sorted(mapping.keys()),
    "length": len,
    "merge": lambda *maps: {k: v for each in maps if each is not None for k, v in each.items()},
    "one": _one,
    "reverse": lambda items: as_list(items)[::-1],
    "setproduct": _product,
    "slice": _slice,
    "tolist": _unless_null(_to_list),
    "tomap": _unless_null(_to_map),
    "values": lambda mapping: [value for _, value in sorted(mapping.items())],
    "zipmap": lambda keys, values: dict(zip(map(as_text, keys), as_list(values), strict=True)),
}
# These see to unknown arguments themselves, and hand an id on as it is.
ON_ANYTHING: dict[str, Callable[..., Value]] = {
    "coalesce": _coalesce,
    "lookup": _look_up,
    "nonsensitive": _as_it_is,
    "sensitive": _as_it_is,
    "tostring": _to_text,
}
FUNCTIONS: dict[str, Callable[..., Value]] = {
    "abs": lambda number: abs(as_number(number)),
    "alltrue": lambda items: all(map(as_truth, items)),
    "anytrue": lambda items: any(map(as_truth, items)),
    "ceil": lambda number: math.ceil(as_number(number)),
    "distinct": lambda items: distinct(as_list(items)),
    "floor": lambda number: math.floor(as_number(number)),
    "matchkeys": _match_keys,
    "max": lambda *numbers: max(map(as_number, numbers)),
    "min": lambda *numbers: min(map(as_number, numbers)),
    "pow": lambda base, power: as_number(math.pow(as_number(base), as_number(power))),
    "range": _range,
    "setintersection": _intersection,
    "setsubtract": lambda first, other: Set.of(filterfalse(_among(other), first)),
    "setunion": lambda *sets: Set.of(item for each in sets for item in as_list(each)),
    "sort": lambda items: sorted(map(as_text, as_list(items))),
    "sum": lambda numbers: as_number(sum(map(as_number, numbers))),
    "tobool": _unless_null(as_truth),
    "tonumber": _unless_null(as_number),
    "toset": _unless_null(lambda items: Set.of(as_list(items))),
    "transpose": _transpose,
}
