"""Where a mend stands in a pull request's diff. GitHub takes a suggestion only there."""

import re
from itertools import islice
from typing import NamedTuple

from zonegate.model.document import Hunk, in_order

_HEADER = re.compile(r"@@ -\d+(?:,\d+)? \+(\d+)").match


class Stretch(NamedTuple):
    """Lines of the pull request's head that the diff shows in one piece."""

    first: int
    lines: list[str]


class Patch:
    """What the diff shows of one file."""

    def __init__(self, text: str) -> None:
        self._by_text: dict[str, dict[int, Stretch]] = {}  # the numbers of the lines that have it
        for stretch in _stretches(text):
            for number, line in enumerate(stretch.lines, stretch.first):
                self._by_text.setdefault(line, {})[number] = stretch

    def as_one_hunk(self, hunks: list[Hunk]) -> Hunk | None:
        """The mend on the head's lines. None if the diff lacks them, or if several would fit.

        A workflow judges a merge, whose line numbers differ if the base has gained or lost lines.
        """
        if not (anchor := next((hunk for hunk in hunks if hunk.before), None)):
            return None
        places = self._by_text.get(anchor.before[0], {})
        if anchor.line in places and (unshifted := _joined(hunks, places[anchor.line], 0)):
            return unshifted
        tried = (_joined(hunks, stretch, line - anchor.line) for line, stretch in places.items())
        fitting = list(islice(filter(None, tried), 2))
        return fitting[0] if len(fitting) == 1 else None


def _stretches(patch: str) -> list[Stretch]:
    found: list[Stretch] = []
    for line in patch.split("\n"):
        if header := _HEADER(line):
            found.append(Stretch(int(header[1]), []))
        elif found and line[:1] in (" ", "+"):
            found[-1].lines.append(line[1:].removesuffix("\r"))
    return found


def _joined(hunks: list[Hunk], stretch: Stretch, shift: int) -> Hunk | None:
    hunks, offset = in_order(hunks), shift - stretch.first
    start = done = hunks[0].line + offset
    if start < 0 or hunks[-1].end + offset > len(stretch.lines):
        return None
    after: list[str] = []
    for hunk in hunks:
        if stretch.lines[hunk.line + offset : hunk.end + offset] != hunk.before:
            return None
        after += [*stretch.lines[done : hunk.line + offset], *hunk.after]
        done = hunk.end + offset
    return Hunk(stretch.first + start, stretch.lines[start:done], after)
