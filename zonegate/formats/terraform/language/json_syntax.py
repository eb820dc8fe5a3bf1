"""The language as JSON spells it. A nested block is an object here, and is read as one."""

import json
from collections.abc import Iterator
from functools import partial

from zonegate.formats.programs.located import Text, json_with_lines
from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.nodes import Argument, Block, Expression, Literal
from zonegate.formats.terraform.language.syntax import read_template
from zonegate.formats.terraform.language.values import Refused, Value, leaves
from zonegate.model.records import Location

LABELS = {
    "data": 2,
    "import": 0,
    "locals": 0,
    "moved": 0,
    "module": 1,
    "output": 1,
    "removed": 0,
    "resource": 2,
    "variable": 1,
}


def read_object(text: str, path: str) -> dict[str, Value]:
    try:
        whole = json_with_lines(text, path)
    except json.JSONDecodeError as error:
        raise Refused(
            Location(path, error.lineno), f"not valid JSON: {error.msg}; mend it"
        ) from None
    if not isinstance(whole, dict):
        raise Refused(Location(path, 1), "not an object of JSON; put it in { }")
    return whole


def read_file(text: str, path: str) -> Block:
    top, whole = Location(path, 1), read_object(text, path)
    blocks = [block for kind in LABELS for block in _blocks(kind, [], whole.get(kind), top)]
    return Block("", [], top, 1, blocks=blocks)


def _blocks(kind: str, labels: list[str], body: Value, top: Location) -> Iterator[Block]:
    if isinstance(body, list):
        for each in body:
            yield from _blocks(kind, labels, each, top)
    elif isinstance(body, dict) and len(labels) < LABELS[kind]:
        for label, inner in body.items():
            yield from _blocks(kind, [*labels, label], inner, top)
    elif isinstance(body, dict):
        at = _place(body, top)
        arguments = {
            name: Argument(_place(value, at), partial(_argument, kind, name, value))
            for name, value in body.items()
        }
        lines = (leaf.at.line or 1 for leaf in leaves(body) if isinstance(leaf, Text))
        yield Block(kind, labels, at, max(lines, default=1), arguments)


def _place(value: Value, otherwise: Location) -> Location:
    return next((leaf.at for leaf in leaves(value) if isinstance(leaf, Text)), otherwise)


def _argument(kind: str, name: str, value: Value) -> Expression:
    if kind != "variable":
        return _expression(value)
    if name == "type" and isinstance(value, Text):
        return read_template(f"${{{value}}}", value.at)
    return Literal(value)


def _expression(value: Value) -> Expression:
    if isinstance(value, str):
        return read_template(value, value.at if isinstance(value, Text) else Location(""))
    if isinstance(value, list):
        return nodes.Items(list(map(_expression, value)))
    if isinstance(value, dict):
        return nodes.Pairs([(_expression(key), _expression(inner)) for key, inner in value.items()])
    return Literal(value)
