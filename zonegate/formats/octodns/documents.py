"""octoDNS's YAML files as nodes that know their file, with `!include` followed."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from zonegate.formats.octodns.files import beside
from zonegate.formats.substitutions import substitute
from zonegate.model.errors import ZonegateError
from zonegate.model.records import Location
from zonegate.model.settings import Source
from zonegate.model.zone_file import ignored_tags
from zonegate.sources.text import decode
from zonegate.sources.tree import Tree, Unreadable
from zonegate.sources.yaml_nodes import (
    DEEPEST,
    MOST_NODES,
    BadYaml,
    compose,
    is_null,
    line_of,
    pairs,
)

LARGEST_YAML = 8 * 2**20  # for all the files of one zone

_TAG = re.compile(r"(?<![\w.])!\S").search


class BadDocument(ZonegateError):
    def __init__(self, location: Location, text: str) -> None:
        super().__init__(text)
        self.location = location


class Value(NamedTuple):
    """`content` is text, None, a list of Values, or a dict of them."""

    content: Any
    location: Location
    key_location: Location | None = None

    def get(self, key: str) -> "Value":
        missing = Value(None, self.location)
        return self.content.get(key, missing) if isinstance(self.content, dict) else missing

    def as_list(self) -> list["Value"]:
        content = self.content
        return content if isinstance(content, list) else [] if content is None else [self]

    @property
    def is_true(self) -> bool:
        return isinstance(self.content, str) and self.content.lower() in ("true", "yes", "on")

    def plain(self) -> Any:
        if isinstance(self.content, dict):
            return {key: value.plain() for key, value in self.content.items()}
        if isinstance(self.content, list):
            return [value.plain() for value in self.content]
        return self.content


class Documents:
    def __init__(self, tree: Tree, source: Source, *, only_includes: bool = False) -> None:
        """With `only_includes`, a file that can include no other is opened and not parsed."""
        self._tree = tree
        self._zone = source.zone
        self._options = source.options
        self._only_includes = only_includes
        self._octets_left = LARGEST_YAML
        self._values_left = MOST_NODES
        self.ignores: dict[Location, list[str]] = {}
        self.repeated_keys: list[BadDocument] = []

    def load(self, path: str, cited_at: Location | None = None, depth: int = 0) -> Value:
        try:
            path = self._tree.resolve(path)
            text = decode(self._tree.read(path, max(self._octets_left, 0)))
            text, _ = substitute(text, self._zone, self._options, self._octets_left)
            self._octets_left -= max(len(text), 256)
            root = None if self._only_includes and not _TAG(text) else compose(text)
        except Unreadable as refusal:
            text = f"{path} {refusal}; commit it inside the repository"
            raise BadDocument(cited_at or Location(path), text) from None
        except BadYaml as error:
            raise BadDocument(Location(path, error.line), str(error)) from None
        for number, line in enumerate(text.split("\n"), 1):
            if tags := ignored_tags(line.partition("#")[2]):
                self.ignores[Location(path, number)] = tags
        return self._value(root, path, depth) if root else Value(None, Location(path, 1))

    def _value(self, node: Node, path: str, depth: int) -> Value:
        location = Location(path, line_of(node))
        self._values_left -= 1
        if depth > DEEPEST or self._values_left < 0:
            raise BadDocument(location, "the includes go past the limit; look for a loop")
        if isinstance(node, MappingNode):
            return Value(self._mapping(node, path, depth), location)
        if isinstance(node, SequenceNode):
            return Value([self._value(item, path, depth + 1) for item in node.value], location)
        if str(node.tag) == "!include":
            return self.load(beside(path, node.value), location, depth + 1)
        return Value(None if is_null(node) else node.value, location)

    def _mapping(self, node: MappingNode, path: str, depth: int) -> dict[str, Value]:
        own: dict[str, Value] = {}
        merged: dict[str, Value] = {}
        for key, value in self._pairs(node, path, depth):
            if key == "<<" and isinstance(value.content, dict):
                merged |= value.content
            elif key in own and value.key_location:
                text = f"the key {key[:100]!r} is already at {own[key].key_location}; merge the two"
                self.repeated_keys.append(BadDocument(value.key_location, text))
            else:
                own[key] = value
        return merged | own

    def _pairs(self, node: MappingNode, path: str, depth: int) -> Iterator[tuple[str, Value]]:
        for key, value in pairs(node):
            at = Location(path, line_of(key))
            if not isinstance(key, ScalarNode):
                mend = "put quotes around it, or declare the placeholder under `substitutions`"
                raise BadDocument(at, f"a key must be one word; {mend}")
            yield key.value, self._value(value, path, depth + 1)._replace(key_location=at)
