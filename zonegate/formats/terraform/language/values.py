"""The values of expressions: JSON's, sets, what is not known, and resources."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from zonegate.model.classes import dataclass
from zonegate.model.records import Location

Value = Any


class Invalid(Exception):
    """An expression has no value. `try` catches this."""


class Refused(Exception):
    """Terraform certainly makes no plan. Says why, with the mend."""

    def __init__(self, at: Location, problem: str) -> None:
        super().__init__(problem)
        self.at = at


class TooMany(Refused):
    """Past one of zonegate's own limits."""


@dataclass(frozen=True)
class Unknown:
    origin: str  # the expression that it comes from
    is_after_apply: bool = False  # so that no plan of a new resource knows it either
    start: str = ""  # of a text that is known in part
    end: str = ""

    def part(self, step: str = "") -> "Unknown":
        return Unknown(f"{self.origin}{step}"[:200], self.is_after_apply)


class Set(list[Value]):
    """In the order in which Terraform goes through it."""

    @classmethod
    def of(cls, items: Iterable[Value]) -> "Set":
        unique = distinct(items)
        if all(map(is_number, unique)):
            return cls(sorted(unique))
        if any(isinstance(item, str) for item in unique):
            return cls(sorted(distinct(as_text(item) for item in unique if item is not None)))
        return cls(unique)


class Lazy:
    """A resource or a module. It is no ABC, since `isinstance` is slow with those."""

    address: str

    def attribute(self, name: str) -> Value:
        raise NotImplementedError


def leaves(value: Value) -> Iterator[Value]:
    if isinstance(value, list | dict):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from leaves(inner)
    else:
        yield value


def first_unknown(value: Value) -> Unknown | None:
    """Anywhere within it."""
    for leaf in leaves(value):
        if isinstance(leaf, Unknown | Lazy):
            return leaf.part() if isinstance(leaf, Unknown) else Unknown(leaf.address, True)
    return None


def identity(value: Value) -> object:
    """Equal for equal values. To Python, true is 1."""
    if isinstance(value, dict):
        return frozenset((key, identity(inner)) for key, inner in value.items())
    if isinstance(value, list):
        return tuple(map(identity, value))
    return isinstance(value, bool), value


def distinct(items: Iterable[Value]) -> list[Value]:
    found: dict[object, Value] = {}
    for item in items:
        found.setdefault(identity(item), item)
    return list(found.values())


def is_number(value: Value) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def as_text(value: Value) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if is_number(value):
        return format(Decimal(str(as_number(value))), "f")
    raise Invalid(f"a text is needed, and {kind_of(value)} is given")


def as_number(value: Value) -> int | float:
    try:
        number = value if is_number(value) else Decimal(value if isinstance(value, str) else "")
        if abs(number) > 1e100:
            raise ArithmeticError
        return int(number) if number == int(number) else float(number)
    except (ArithmeticError, ValueError):
        raise Invalid(f"a number is needed, and {kind_of(value)} is given") from None


def as_whole_number(value: Value) -> int:
    return int(as_number(value))


def as_truth(value: Value) -> bool:
    if isinstance(value, bool) or value in ("true", "false"):
        return value in (True, "true")
    raise Invalid(f"true or false is needed, and {kind_of(value)} is given")


def as_list(value: Value) -> list[Value]:
    if not isinstance(value, list):
        raise Invalid(f"a list is needed, and {kind_of(value)} is given")
    return value


def as_object(value: Value) -> dict[str, Value]:
    if not isinstance(value, dict):
        raise Invalid(f"an object is needed, and {kind_of(value)} is given")
    return value


def entries(collection: Value) -> list[tuple[Value, Value]]:
    if isinstance(collection, dict):
        return sorted(collection.items(), key=lambda entry: entry[0])
    if isinstance(collection, Set):
        return [(item, item) for item in collection]
    return list(enumerate(as_list(collection)))


def kind_of(value: Value) -> str:
    """Without the value itself, which may be a secret."""
    kinds = {str: "a text", bool: "a truth", int: "a number", float: "a number", list: "a list"}
    found = (words for kind, words in kinds.items() if isinstance(value, kind))
    return "null" if value is None else next(found, "an object")
