"""Where the keys and values of an octoDNS file stand in its text, for edits."""

from contextlib import suppress
from typing import Any

from zonegate.formats.octodns.documents import parsing
from zonegate.model.document import Document
from zonegate.sources.yaml_nodes import BadYaml, line_of


class Nodes:
    """A node that an alias repeats is there once. A text that is no YAML has none."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._keys: dict[int | None, list[tuple[Any, Any]]] = {}  # each with its mapping
        self._values: dict[int | None, list[Any]] = {}
        self._seen: set[int] = set()
        with suppress(BadYaml):
            if root := parsing().compose(document.text):
                self._visit(root, None)

    def _visit(self, node: Any, holder: Any) -> None:
        if id(node) in self._seen:
            return
        self._seen.add(id(node))
        if node.id == "scalar":
            # The fields of a value such as an MX count as standing on its first line too.
            lines = {line_of(node), line_of(holder or node)}
            for line in lines:
                self._values.setdefault(line, []).append(node)
        elif node.id == "sequence":
            for item in node.value:
                self._visit(item, None)
        else:
            for key, value in node.value:
                if key.id == "scalar":
                    self._keys.setdefault(line_of(key), []).append((key, node))
                self._visit(value, node)

    def keys_at(self, line: int | None) -> list[Any]:
        return [key for key, _ in self._keys.get(line, ())]

    def mappings_with(self, key: str, line: int | None) -> list[Any]:
        return [mapping for each, mapping in self._keys.get(line, ()) if each.value == key]

    def values_at(self, line: int | None) -> list[Any]:
        return self._values.get(line, [])

    def span(self, node: Any) -> tuple[int, int]:
        """With its anchor and its quotes."""
        start, end = (
            self._document.start(mark.line + 1) + mark.column
            for mark in (node.start_mark, node.end_mark)
        )
        return start, end


def reads_as_text(word: str) -> bool:
    """Without quotes, `no` is false and `010` is 8."""
    with suppress(BadYaml):
        node = parsing().compose(word)
        return bool(node and node.tag.endswith(":str") and node.value == word)
    return False
