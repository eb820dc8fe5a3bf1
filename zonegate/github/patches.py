"""Where a mend stands in a pull request's diff. GitHub takes a suggestion only there."""

import re
from typing import NamedTuple

from zonegate.model.document import Hunk, in_order

_HEADER = re.compile(r"@@ -\d+(?:,\d+)? \+(\d+)").match


class Stretch(NamedTuple):
    """Lines of the pull request's head that the diff shows in one piece."""

    first: int
    lines: list[str]


def stretches(patch: str) -> list[Stretch]:
    found: list[Stretch] = []
    for line in patch.split("\n"):
        if header := _HEADER(line):
            found.append(Stretch(int(header[1]), []))
        elif found and line[:1] in (" ", "+"):
            found[-1].lines.append(line[1:].removesuffix("\r"))
    return found


def in_diff(hunks: list[Hunk], shown: list[Stretch]) -> Hunk | None:
    """The mend as one hunk of the head.

    A workflow judges a merge, whose line numbers differ if the base has gained or lost lines.
    """
    if not (anchor := next((hunk for hunk in hunks if hunk.before), None)):
        return None
    fitting = {}
    for stretch in shown:
        for number, line in enumerate(stretch.lines, stretch.first):
            shift = number - anchor.line
            if line == anchor.before[0] and (hunk := _joined(hunks, stretch, shift)):
                fitting[shift] = hunk
    return fitting.get(0) or (next(iter(fitting.values())) if len(fitting) == 1 else None)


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
