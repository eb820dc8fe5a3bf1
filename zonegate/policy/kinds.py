"""The kinds of value in a policy. Each reads a YAML node, and describes itself as JSON Schema."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from typing import Any

from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from zonegate.model.classes import dataclass
from zonegate.model.errors import BadInput, unknown
from zonegate.model.records import Location
from zonegate.sources.yaml_nodes import is_null, line_of, pairs, plain

Schema = dict[str, Any]

MOST_PROBLEMS = 150


class Problems:
    """Collects everything that is wrong with a policy, so that one run shows it all."""

    def __init__(self, path: str, *, are_shown: bool = True) -> None:
        self.path = path
        self.are_shown = are_shown
        self._count = 0
        self._found: dict[tuple[int, str], None] = {}

    def add(self, line: int | None, text: str) -> None:
        self._found[line or 1, text] = None
        self._count += 1
        if self._count >= MOST_PROBLEMS and self.are_shown:
            stop = f"{self.path}: reading stops at the limit of {MOST_PROBLEMS} problems"
            raise BadInput(*self.lines(), stop)

    def lines(self) -> list[str]:
        return [f"{self.path}:{line}: {text}" for line, text in sorted(self._found)]


class Entry(dict[str, Any]):
    """A mapping that was read. It holds only the valid values, and the line of every key."""

    def __init__(self, location: Location) -> None:
        super().__init__()
        self.location = location
        self.lines: dict[str, int] = {}


class Kind(ABC):
    @abstractmethod
    def read(self, node: Node, key: str, problems: Problems) -> Any:
        """The value, or None after adding a problem."""

    @abstractmethod
    def schema(self) -> Schema: ...


@dataclass
class Scalar(Kind):
    parse: Callable[[str], Any]
    shape: Schema = field(default_factory=lambda: {"type": "string"})
    may_be_empty: bool = False

    def read(self, node: Node, key: str, problems: Problems) -> Any:
        try:
            if not isinstance(node, ScalarNode):
                raise ValueError(
                    "write one value, not a list or a mapping; quote it if it has { or ["
                )
            if is_null(node) or not (node.value.strip() or self.may_be_empty):
                raise ValueError("the value is missing; add one, or remove the key")
            return self.parse(node.value.strip())
        except ValueError as error:
            problems.add(line_of(node), f"{key}: {error}")
            return None

    def schema(self) -> Schema:
        return self.shape


class Data(Kind):
    """Any value. Reads as JSON, so that settings can be compared and hashed."""

    def read(self, node: Node, key: str, problems: Problems) -> Any:
        return json.dumps(plain(node))

    def schema(self) -> Schema:
        return {}


@dataclass
class ListOf(Kind):
    """A single value may stand for a list of one."""

    item: Kind
    may_be_empty: bool = True
    most: int | None = None

    def read(self, node: Node, key: str, problems: Problems) -> Any:
        nodes = [] if is_null(node) else [node]
        if isinstance(node, SequenceNode):
            nodes = node.value
        if not nodes and not self.may_be_empty:
            problems.add(line_of(node), f"{key}: the list is empty; fill it, or remove the key")
        if self.most and len(nodes) > self.most:
            problems.add(line_of(node), f"{key}: more than the limit of {self.most}; list fewer")
            return None
        values = [self.item.read(item, key, problems) for item in nodes]
        return tuple(value for value in values if value is not None)

    def schema(self) -> Schema:
        item = self.item.schema()
        return {"anyOf": [{"type": ["array", "null"], "items": item}, item]}


@dataclass
class MapOf(Kind):
    """Keys of the user's choice. Reads as a tuple of pairs."""

    key: Scalar
    value: Kind
    ignores_case: bool = True

    def read(self, node: Node, key: str, problems: Problems) -> Any:
        found = []
        fold = str.upper if self.ignores_case else str
        for key_node, value_node in _unique_pairs(node, key, problems, fold):
            pair = (
                self.key.read(key_node, key, problems),
                self.value.read(value_node, key_node.value, problems),
            )
            if pair[0] is not None and pair[1] is not None:
                found.append(pair)
        return tuple(found)

    def schema(self) -> Schema:
        return {
            "type": ["object", "null"],
            "propertyNames": self.key.schema(),
            "additionalProperties": self.value.schema(),
        }


@dataclass
class Field:
    kind: Kind
    description: str


@dataclass
class Struct(Kind):
    fields: Mapping[str, Field]
    required: tuple[str, ...] = ()
    shorthand: str | None = None  # the key that a bare value stands for

    def read(self, node: Node, key: str, problems: Problems) -> Any:
        entry = Entry(Location(problems.path, line_of(node)))
        given: list[tuple[str, Node, Node]]
        if self.shorthand and isinstance(node, ScalarNode):
            given = [(self.shorthand, node, node)]
        else:
            given = [(k.value, k, v) for k, v in _unique_pairs(node, key, problems, str)]
        for name, key_node, value_node in given:
            if name not in self.fields:
                problems.add(line_of(key_node), unknown("key", name, self.fields))
                continue
            entry.lines[name] = line_of(key_node)
            if (value := self.fields[name].kind.read(value_node, name, problems)) is not None:
                entry[name] = value
        for name in self.required:
            if name not in entry.lines:
                problems.add(line_of(node), f"{key}: add `{name}`. {self.fields[name].description}")
        return entry if all(name in entry for name in self.required) else None

    def schema(self) -> Schema:
        properties = {
            name: {"description": each.description, **each.kind.schema()}
            for name, each in self.fields.items()
        }
        schema: Schema = {"type": "object", "properties": properties, "additionalProperties": False}
        if self.required:
            schema["required"] = list(self.required)
        return {"anyOf": [properties[self.shorthand], schema]} if self.shorthand else schema


def _unique_pairs(
    node: Node, key: str, problems: Problems, fold: Callable[[str], str]
) -> Iterator[tuple[Node, Node]]:
    if not isinstance(node, MappingNode):
        if not is_null(node):
            problems.add(line_of(node), f"{key}: write `key: value` pairs here")
        return
    seen: dict[str, int] = {}
    for key_node, value_node in pairs(node):
        if not isinstance(key_node, ScalarNode):
            problems.add(line_of(key_node), f"{key}: a key must be one word; quote it")
        elif earlier := seen.get(fold(key_node.value)):
            text = f"the key {key_node.value[:100]!r} is already on line {earlier}; keep one"
            problems.add(line_of(key_node), text)
        else:
            seen[fold(key_node.value)] = line_of(key_node)
            yield key_node, value_node
