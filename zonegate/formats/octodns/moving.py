"""Moving a key of an octoDNS file to its place, with its value and its comments."""

import re
from itertools import pairwise
from typing import Any, NamedTuple

from zonegate.formats.octodns.nodes import Nodes
from zonegate.model.document import Document, Splice
from zonegate.model.edits import Syntax
from zonegate.model.loading import Flaw, Gravity
from zonegate.model.records import Location
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.yaml_nodes import line_of

_ANCHOR_OR_ALIAS = re.compile(r"(?<![^\s\[{,])[&*]([\w-]+)")
_KEEPS_BLANK_LINES = re.compile(r"[|>]\d?\+").search


class MoveKey(NamedTuple):
    location: Location
    key: str
    after: str | None  # a key that stays where it is; None for the top

    @property
    def title(self) -> str:
        return f"Move `{self.key}` to its place in the order."

    def splices(self, document: Document, syntax: Syntax) -> list[Splice]:
        nodes = document.analysis(Nodes)
        for mapping in nodes.mappings_with(self.key, self.location.line):
            keys = [key.value if key.id == "scalar" else "<<" for key, _ in mapping.value]
            # Of equal keys the last wins, also if `<<` brings it, so their order matters.
            if "<<" in keys or len(set(keys)) < len(keys) or self.after not in (*keys, None):
                continue
            source = keys.index(self.key)
            target = 0 if self.after is None else keys.index(self.after) + 1
            if target not in (source, source + 1):
                if mapping.flow_style:
                    return _within_braces(document, nodes, mapping, source, target)
                return _Block(document, mapping).move(source, target)
        return []


def without_unsafe_moves(file: ZoneFile) -> list[Flaw]:
    """A key that is wrongly indented looks out of order too, and must stay by its record."""
    broken = {flaw.owner for flaw in file.flaws if flaw.gravity is Gravity.BROKEN}
    return [
        flaw._replace(mend=None)
        if isinstance(flaw.mend, MoveKey) and (file.errors or flaw.owner in broken)
        else flaw
        for flaw in file.flaws
    ]


def _crosses_an_anchor(moved: str, passed: str) -> bool:
    """An alias must come after its anchor."""
    return not set(_ANCHOR_OR_ALIAS.findall(moved)).isdisjoint(_ANCHOR_OR_ALIAS.findall(passed))


def _within_braces(
    document: Document, nodes: Nodes, mapping: Any, source: int, target: int
) -> list[Splice]:
    spans = [(nodes.span(key)[0], nodes.span(value)[1]) for key, value in mapping.value]
    marks = [mark for span in spans for mark in span]
    whole = document.text[slice(*nodes.span(mapping))]
    if _ANCHOR_OR_ALIAS.search(whole) or any(one >= other for one, other in pairwise(marks)):
        return []
    old = [document.text[start:end] for start, end in spans]
    new = old.copy()
    new.insert(target - 1 if target > source else target, new.pop(source))
    changed = (n for n in (source, *range(len(old))) if old[n] != new[n])
    return [Splice(*spans[n], new[n]) for n in dict.fromkeys(changed)]


class _Block:
    """A mapping with a key on each line. `- ` may stand before the first."""

    def __init__(self, document: Document, mapping: Any) -> None:
        self._document = document
        self._key_lines = [line_of(key) for key, _ in mapping.value]
        self._indent = _indent_of(self._line(self._key_lines[-1]))

    def move(self, source: int, target: int) -> list[Splice]:
        """To above the entry `target`."""
        start, first = self._document.start, self._key_lines[0]
        lead = self._line(first)[: self._indent]
        is_plain = not lead.strip(" :-") and all(a < b for a, b in pairwise(self._key_lines))
        top, below = self._top_of(source), self._end_of(source)
        to = self._end_of(target - 1) if target else self._top_of(0)
        passed = self._text(to, top) if to < top else self._text(below, to)
        moved = self._text(top, below)
        if not is_plain or _crosses_an_anchor(moved, passed) or _KEEPS_BLANK_LINES(moved + passed):
            return []

        lines = self._document.lines[top - 1 : below - 1]
        key_place, spaces = self._key_lines[source] - top, " " * self._indent
        lines[key_place] = (spaces if target else lead) + lines[key_place][self._indent :]
        # Where blank lines keep entries apart, one goes along.
        is_blank_above = source > 0 and not self._line(top - 1).strip()
        is_blank_below = source == 0 and not self._line(below).strip()
        if is_blank_above:
            top -= 1
        if is_blank_below:
            below += 1
        if is_blank_above or is_blank_below:
            lines = ["", *lines] if target else [*lines, ""]
        splices = [
            Splice(start(top), start(below), ""),
            Splice(start(to), start(to), "".join(f"{line}\n" for line in lines)),
        ]
        if lead != spaces and 0 in (source, target):
            line, new = (first, spaces) if target == 0 else (self._key_lines[1], lead)
            splices.append(Splice(start(line), start(line) + self._indent, new))
        return splices

    def _top_of(self, entry: int) -> int:
        """With the comments right above it, unless they head the file or a list's item."""
        key_line = top = self._key_lines[entry]
        if self._line(key_line)[: self._indent].strip():
            return key_line
        while top > 1 and self._is_comment(top - 1) and not self._is_inside(top - 1):
            top -= 1
        return key_line if top == 1 else top

    def _end_of(self, entry: int) -> int:
        """The first line below it."""
        end = self._key_lines[entry] + 1
        is_last = entry == len(self._key_lines) - 1
        limit = len(self._document.lines) + 1 if is_last else self._key_lines[entry + 1]
        for number in range(end, limit):
            if not self._line(number).strip():
                continue
            if self._is_inside(number):
                end = number + 1
            elif not self._is_comment(number):
                if is_last:
                    break
                end = number + 1  # a quoted text may go on at any indentation
        return end

    def _is_inside(self, number: int) -> bool:
        line = self._line(number)
        goes_on = re.match(r"[-:](\s|$)", line[self._indent :])
        return _indent_of(line) > self._indent or bool(_indent_of(line) == self._indent and goes_on)

    def _is_comment(self, number: int) -> bool:
        return self._line(number).lstrip().startswith("#")

    def _line(self, number: int) -> str:
        return "".join(self._document.lines[number - 1 : number])

    def _text(self, first: int, below: int) -> str:
        return self._document.text[self._document.start(first) : self._document.start(below)]


def _indent_of(line: str) -> int:
    return len(line) - len(line.lstrip(" "))
