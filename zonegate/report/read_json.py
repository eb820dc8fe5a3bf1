"""Reading a JSON result back. It may come from a stranger, so every value's type is checked."""

import json
from collections.abc import Callable
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from zonegate.model.levels import Level
from zonegate.model.results import SCHEMA, Result

Reader = Callable[[Any], Any]


def read_result(text: str) -> Result:
    """Raises ValueError. Fields that a later release has added are left out."""
    try:
        document = json.loads(text)
    except RecursionError:
        raise ValueError("it is nested too deeply") from None
    if not isinstance(document, dict) or document.get("schema") != SCHEMA:
        raise ValueError(f"its `schema` is not {SCHEMA}")
    result: Result = _reader(Result)(document)
    return result


@cache
def _reader(kind: Any) -> Reader:
    origin, inner = get_origin(kind), get_args(kind)
    if is_dataclass(kind):
        return _object_reader(kind)
    if origin in (Union, UnionType):
        return _union_reader(list(map(_reader, inner)))
    if origin is list:
        read_item = _reader(inner[0])
        return lambda value: list(map(read_item, _expect(value, list)))
    if origin is dict:
        read_value = _reader(inner[1])
        return lambda value: {k: read_value(v) for k, v in _expect(value, dict).items()}
    if origin is Literal or kind is Level:
        meanings = Level.__members__ if kind is Level else {word: word for word in inner}
        return lambda value: meanings[_expect(value, str, among=meanings)]
    return lambda value: _expect(value, kind)


def _expect(value: Any, kind: type, among: Any = None) -> Any:
    is_out_of_range = isinstance(value, int) and not 0 <= value < 2**63
    if type(value) is not kind or (among and value not in among) or is_out_of_range:
        raise ValueError("has a value of the wrong kind")
    return value


def _union_reader(readers: list[Reader]) -> Reader:
    def read(value: Any) -> Any:
        for reader in readers:
            try:
                return reader(value)
            except ValueError:
                continue
        raise ValueError("has a value of the wrong kind")

    return read


def _object_reader(kind: Any) -> Reader:
    readers = {name: _reader(hint) for name, hint in get_type_hints(kind).items()}
    required = [
        each.name
        for each in fields(kind)
        if each.default is MISSING and each.default_factory is MISSING
    ]

    def read(value: Any) -> Any:
        given = {}
        for name in {*readers.keys() & _expect(value, dict).keys(), *required}:
            try:
                if name not in value:
                    raise ValueError("is missing")
                given[name] = readers[name](value[name])
            except ValueError as error:
                raise ValueError(f"`{name}` {error}".replace("` `", ".")) from None
        return kind(**given)

    return read
