"""Edits to the words and texts of an octoDNS file."""

import re
from typing import Any, NamedTuple

from zonegate.formats.octodns.documents import Value
from zonegate.formats.octodns.nodes import Nodes, reads_as_text
from zonegate.formats.quoting import QuotingSyntax
from zonegate.model.document import Document, Splice
from zonegate.model.edits import Part, Reword, Slot, Syntax, Word
from zonegate.model.names import Name, is_within
from zonegate.model.records import Location
from zonegate.sources.yaml_nodes import line_of

_STRING = r"""(?<![^\s\[{,])(?:"(?:[^"\\]|\\.)*+"|'(?:[^']|'')*+')"""
_BEFORE_A_SCALAR = re.compile(r"(?:^|[:,\[{]|^[\s:?-]*-)\s*$").search
_AFTER_A_SCALAR = re.compile(r" *[\n#:,\]}]").match


class YamlSyntax(QuotingSyntax):
    def __init__(self) -> None:
        super().__init__(_STRING, r"(?<!\S)#", before=r"\s\[{,", after=r"\s:,\]}")

    def words(self, document: Document, slot: Slot) -> list[Word]:
        nodes = document.analysis(Nodes)
        found = nodes.keys_at if slot.part is Part.OWNER else nodes.values_at
        words = (_word(document, nodes, node) for node in found(slot.location.line))
        return [word for word in words if word]

    def replace(self, document: Document, word: Word, new: str) -> Splice:
        is_quoted = document.text[word.start - 1] in "'\""
        return word.replaced_by(new if is_quoted or reads_as_text(new) else f"'{new}'")

    def straight_quotes(self, document: Document, line: int) -> list[Splice]:
        """Within a text that has no quotes of its own, straight ones would be served too."""
        splices = []
        for number in _lines_of_value(document, line):
            for start, text in self.parts(document, number, "curly"):
                end = start + len(text)
                before = document.text[document.start(number) : start]
                if _BEFORE_A_SCALAR(before) and _AFTER_A_SCALAR(document.text, end):
                    splices.append(Splice(start, end, _quoted(text[1:-1])))
        return splices

    def bare_text(self, document: Document, line: int) -> list[Splice]:
        on_one_line = super().bare_text
        return [
            s for number in _lines_of_value(document, line) for s in on_one_line(document, number)
        ]


def _lines_of_value(document: Document, line: int) -> list[int]:
    """With those of its fields, if it has any. A file without curly quotes need not be parsed."""
    nodes = document.analysis(Nodes).values_at(line) if not document.text.isascii() else []
    return sorted({line, *map(line_of, nodes)})


def _word(document: Document, nodes: Nodes, node: Any) -> Word | None:
    """One with an anchor may be used elsewhere too."""
    start, end = nodes.span(node)
    place = document.text.rfind(node.value, start, end)
    return Word(place, node.value, document.text[start] != "&") if place >= 0 else None


def _quoted(text: str) -> str:
    """Between double quotes, YAML would take a backslash for its own."""
    has_escapes = "\\" in text or ";" in text
    return "'" + text.replace("'", "''") + "'" if has_escapes else f'"{text}"'


def without_zone(node: Value, zone: Name, taken: set[str]) -> Reword | None:
    """For a key that spells the zone's name out. The new key is then among those `taken`."""
    written = node.key.written if node.key else ""
    whole = zone if written == "@" else written.removesuffix(".")
    meant = whole[: -len(zone)].removesuffix(".")
    if not is_within(whole.lower(), zone) or meant.lower() in taken:
        return None
    taken.add(meant.lower())
    return Reword(Slot(node.key_location, Part.OWNER), written, meant)


class EscapeSemicolons(NamedTuple):
    location: Location
    value: str
    is_escaped: bool  # as the configuration wants them
    is_certain: bool

    @property
    def title(self) -> str:
        return "Write each `;` as `\\;`." if self.is_escaped else "Write each `;` as it is."

    def splices(self, document: Document, syntax: Syntax) -> list[Splice]:
        nodes = document.analysis(Nodes)
        found = (node for node in nodes.values_at(self.location.line) if node.value == self.value)
        if not (node := next(found, None)):
            return []
        start, end = nodes.span(node)
        if node.style in ("|", ">"):  # a comment may follow the sign
            start = document.text.index("\n", start)
        backslash = "\\\\" if node.style == '"' else "\\"
        wanted = f"{backslash};" if self.is_escaped else ";"
        return [
            Splice(*each.span(), wanted, self.is_certain)
            for each in re.compile(r"\\*;").finditer(document.text, start, end)
            if each[0] != wanted
        ]
