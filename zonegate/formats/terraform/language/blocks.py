"""The values in a block, and how often the block is repeated."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.decoding import BadData
from zonegate.formats.terraform.language.expressions import Scope, evaluate
from zonegate.formats.terraform.language.nodes import Block
from zonegate.formats.terraform.language.values import (
    Invalid,
    Lazy,
    Refused,
    Set,
    Unknown,
    Value,
    as_list,
    as_whole_number,
    entries,
    first_unknown,
)

MOST_INSTANCES = 200_000  # of one root module


class Body:
    def __init__(self, block: Block, scope: Scope) -> None:
        self._block = block
        self._scope = scope
        self._values: dict[str, Value] = {}

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([*self._block.arguments, *map(_kind, self._block.blocks)]))

    def get(self, name: str) -> Value:
        """Nested blocks are a list of objects. Raises Invalid and Refused."""
        if name not in self._values:
            self._values[name] = self._value(name)
        return self._values[name]

    def _value(self, name: str) -> Value:
        if argument := self._block.arguments.get(name):
            return evaluate(argument.expression, self._scope)
        if not self._block.blocks:
            return None
        blocks = (block for block in self._block.blocks if _kind(block) == name)
        return [item for block in blocks for item in self._objects(block)] or None

    def _objects(self, block: Block) -> Iterator[Value]:
        body = Body(block, self._scope)
        if block.kind != "dynamic":
            yield body._whole()
        elif isinstance(collection := body.get("for_each"), Unknown | Lazy):
            yield first_unknown(collection)
        else:
            given = block.arguments.get("iterator")
            name = given.expression if given else None
            iterator = name.name if isinstance(name, nodes.Variable) else _kind(block)
            for key, value in entries(collection):
                scope = self._scope.having({iterator: {"key": key, "value": value}})
                yield from (
                    Body(each, scope)._whole() for each in block.blocks if each.kind == "content"
                )

    def _whole(self) -> dict[str, Value]:
        return {name: self.get(name) for name in self.names}


def _kind(block: Block) -> str:
    return block.labels[0] if block.kind == "dynamic" and block.labels else block.kind


class Repetition(NamedTuple):
    key: str | int | None = None
    names: Mapping[str, Value] = {}
    doubt: Unknown | None = None  # what keeps the repetitions from being known


def repetitions(block: Block, scope: Scope) -> list[Repetition]:
    name = next((name for name in ("for_each", "count") if name in block.arguments), None)
    if not name:
        return [Repetition()]
    try:
        value = Body(block, scope).get(name)
        # Of a map, only the keys need be known.
        doubt = None if isinstance(value, dict) else first_unknown(value)
        if not doubt:
            return _counted(value) if name == "count" else _of_each(value)
    except Invalid as error:
        doubt = failed(name, error)
    return [Repetition(None, {"each": doubt, "count": doubt}, doubt)]


class Failed(Unknown):
    """In place of a value that zonegate's evaluation does not arrive at."""


def failed(name: str, error: Invalid) -> Failed:
    if isinstance(error, BadData) and error.at.file:
        raise Refused(error.at, str(error))
    return Failed(f"its `{name}` cannot be evaluated, as {error}")


def _counted(count: Value) -> list[Repetition]:
    places = range(min(as_whole_number(count), MOST_INSTANCES + 1))  # enough to be refused
    return [Repetition(place, {"count": {"index": place}}) for place in places]


def _of_each(value: Value) -> list[Repetition]:
    pairs = entries(value if isinstance(value, dict) else Set.of(as_list(value)))
    return [Repetition(key, {"each": {"key": key, "value": item}}) for key, item in pairs]
