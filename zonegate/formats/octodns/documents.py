"""octoDNS's YAML files as values that know their line, with `!include` followed."""

import re
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, NamedTuple

from zonegate.formats.octodns.files import beside
from zonegate.formats.substitutions import substitute
from zonegate.model.errors import ZonegateError
from zonegate.model.records import Location
from zonegate.model.settings import Source
from zonegate.model.zone_file import ignored_tags
from zonegate.sources.text import decode
from zonegate.sources.tree import Tree, Unreadable
from zonegate.sources.yaml_nodes import DEEPEST, MOST_NODES, BadYaml

LARGEST_YAML = 8 * 2**20  # for all the files of one zone

_TAG = re.compile(r"!(?<![\w.]!)\S").search


class BadDocument(ZonegateError):
    def __init__(self, location: Location, text: str) -> None:
        super().__init__(text)
        self.location = location


class Key(NamedTuple):
    meaning: Any  # to YAML, which reads `no` as False
    written: str
    location: Location


class Value(NamedTuple):
    """`content` is a scalar, None, a list of Values, or a dict of them."""

    content: Any
    location: Location
    key: Key | None = None
    replaced: tuple[Key, ...] = ()  # the keys of a mapping that take the place of an earlier one

    def get(self, key: str) -> "Value":
        if isinstance(self.content, dict) and key in self.content:
            found: Value = self.content[key]
            return found
        return Value(None, self.location)

    @property
    def mapping(self) -> dict[str, "Value"]:
        return self.content if isinstance(self.content, dict) else {}

    @property
    def key_location(self) -> Location:
        return self.key.location if self.key else self.location

    def as_list(self) -> list["Value"]:
        if self.content is None:
            return []
        return self.content if isinstance(self.content, list) else [self]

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

    def load(self, path: str, cited_at: Location | None = None, depth: int = 0) -> Value:
        try:
            path = self._tree.resolve(path)
            text = decode(self._tree.read(path, max(self._octets_left, 0)))
            text, _ = substitute(text, self._zone, self._options, self._octets_left)
            self._octets_left -= max(len(text), 256)
            if self._only_includes and not _TAG(text):
                return Value(None, Location(path, 1))
            return self._parse(text, path, depth)
        except Unreadable as refusal:
            text = f"{path} {refusal}; commit it inside the repository"
            raise BadDocument(cited_at or Location(path), text) from None
        except BadYaml as error:
            raise BadDocument(Location(path, error.line), str(error)) from None

    def _parse(self, text: str, path: str, depth: int) -> Value:
        root = parsing().compose(text)
        if "zonegate:" in text:
            for number, line in enumerate(text.split("\n"), 1):
                if "#" in line and (tags := ignored_tags(line.partition("#")[2])):
                    self.ignores[Location(path, number)] = tags
        return self._value(root, path, depth) if root else Value(None, Location(path, 1))

    def _value(self, node: Any, path: str, depth: int, key: Key | None = None) -> Value:
        location = Location(path, node.start_mark.line + 1)
        self._values_left -= 1
        if depth > DEEPEST or self._values_left < 0:
            raise BadDocument(location, "the includes go past the limit; look for a loop")
        if node.id == "mapping":
            return self._mapping(node, location, depth, key)
        if node.id == "sequence":
            return Value([self._value(item, path, depth + 1) for item in node.value], location, key)
        if node.tag == "!include":
            return self.load(beside(path, node.value), location, depth + 1)._replace(key=key)
        return Value(parsing().meaning(node), location, key)

    def _mapping(self, node: Any, location: Location, depth: int, its_key: Key | None) -> Value:
        """As in octoDNS, the last of equal keys wins, also if `<<` brings it."""
        content: dict[str, Value] = {}
        own, replaced = set(), []
        for key_node, value_node in node.value:
            at = Location(location.file, key_node.start_mark.line + 1)
            if key_node.id != "scalar":
                mend = "put quotes around it, or declare the placeholder under `substitutions`"
                raise BadDocument(at, f"a key must be one word; {mend}")
            if key_node.tag.endswith(":merge"):
                content |= _merged(self._value(value_node, location.file, depth + 1))
                continue
            key = Key(parsing().meaning(key_node), key_node.value, at)
            if (name := str(key.meaning)) in own:
                replaced.append(key)
            own.add(name)
            content[name] = self._value(value_node, location.file, depth + 1, key)
        return Value(content, location, its_key, tuple(replaced))


def _merged(value: Value) -> dict[str, Value]:
    sources = value.content[::-1] if isinstance(value.content, list) else [value]
    if not all(isinstance(source.content, dict) for source in sources):
        raise BadDocument(value.location, "`<<` takes a mapping, or a list of them; mend it")
    return {key: each for source in sources for key, each in source.content.items()}


@cache
def parsing() -> ModuleType:
    """A run without octoDNS need not load PyYAML."""
    return import_module(f"{__package__}.parsing")
