"""What a file of the language consists of."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from zonegate.formats.terraform.language.values import Value
from zonegate.model.records import Location


class Literal(NamedTuple):
    value: Value


class Variable(NamedTuple):
    name: str
    at: Location


class Index(NamedTuple):
    """Also an attribute."""

    of: "Expression"
    key: "Expression"


class Splat(NamedTuple):
    of: "Expression"
    each: "Expression"  # in which the variable ITEM stands for one


class Call(NamedTuple):
    name: str
    arguments: Sequence["Expression"]
    spreads_last: bool = False


class Operation(NamedTuple):
    sign: str
    operands: Sequence["Expression"]


class Conditional(NamedTuple):
    condition: "Expression"
    then: "Expression"
    otherwise: "Expression"


class Items(NamedTuple):
    items: Sequence["Expression"]


class Pairs(NamedTuple):
    pairs: Sequence[tuple["Expression", "Expression"]]


class For(NamedTuple):
    names: Sequence[str]
    collection: "Expression"
    value: "Expression"
    key: "Expression | None" = None
    condition: "Expression | None" = None
    is_grouped: bool = False


class Template(NamedTuple):
    """The texts of its parts, one after the other."""

    parts: "Expression"
    at: Location


Expression: TypeAlias = (
    Literal
    | Variable
    | Index
    | Splat
    | Call
    | Operation
    | Conditional
    | Items
    | Pairs
    | For
    | Template
)
ITEM = "*"


def variables_in(part: object) -> Iterator[str]:
    """Those that an expression, or a part of one, takes from outside itself."""
    if isinstance(part, Variable):
        yield part.name
    elif isinstance(part, For):
        yield from variables_in(part.collection)
        yield from set(variables_in([part.key, part.value, part.condition])) - set(part.names)
    elif isinstance(part, Splat):
        yield from variables_in(part.of)
        yield from set(variables_in(part.each)) - {ITEM}
    elif isinstance(part, tuple | list) and not isinstance(part, Literal):
        for inner in part:
            yield from variables_in(inner)


@dataclass(slots=True)
class Argument:
    at: Location
    _source: Expression | Callable[[], Expression]  # most are never needed, and so never read

    @property
    def expression(self) -> Expression:
        if callable(self._source):
            self._source = self._source()
        return self._source


@dataclass(eq=False, slots=True)
class Block:
    kind: str
    labels: list[str]
    at: Location
    last_line: int
    arguments: dict[str, Argument] = field(default_factory=dict)
    blocks: list["Block"] = field(default_factory=list)
