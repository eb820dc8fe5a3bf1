"""A finding's line and its mend, for reports."""

import unicodedata
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import islice, zip_longest
from typing import NamedTuple

from zonegate.model.results import Excerpt, Mend
from zonegate.report.safe_text import printable

MOST_DIFF_LINES = 14
MOST_COMPARED = 200  # lines
TAB = 8


def diff_lines(mend: Mend, most: int = MOST_DIFF_LINES) -> list[str]:
    """Each starts with -, + or a space."""
    lines = list(_diff(mend, most if len(mend.hunks) < 2 else most // 2))
    return lines if len(lines) <= most else [*lines[:most], "  ..."]


def _diff(mend: Mend, most: int) -> Iterator[str]:
    for number, hunk in enumerate(mend.hunks):
        if number and mend.hunks[number - 1].end < hunk.line:
            yield "  ..."
        lines = _compared(hunk.before[:MOST_COMPARED], hunk.after[:MOST_COMPARED])
        yield from (f"{sign} {visible(line)}" for sign, line in islice(lines, most))


def _compared(old: list[str], new: list[str]) -> Iterator[tuple[str, str]]:
    for kind, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        yield from ((" " if kind == "equal" else "-", line) for line in old[start:end])
        if kind != "equal":
            yield from (("+", line) for line in new[new_start:new_end])


def rewritten(mend: Mend, line: int | None) -> str | None:
    """What becomes of the line, unless the mend moves it."""
    for hunk in mend.hunks:
        if line and hunk.line <= line < hunk.end and len(hunk.before) == len(hunk.after):
            old = hunk.before[line - hunk.line].lstrip(" -")
            is_moved = old in (each.lstrip(" -") for each in hunk.after)
            return None if is_moved else hunk.after[line - hunk.line]
    return None


def as_a_move(mend: Mend) -> str | None:
    """In words, if it takes lines out in one place and puts them in at another."""
    if len(mend.hunks) != 2:
        return None
    taken, put = sorted(mend.hunks, key=lambda hunk: not hunk.before)
    if taken.after or put.before:
        return None
    lines = f"lines {taken.line}-{taken.end - 1}" if taken.before[1:] else f"line {taken.line}"
    return f"move {lines} " + (f"below line {put.line - 1}" if put.line > 1 else "to the top")


def visible(text: str) -> str:
    return printable(text.expandtabs(TAB), 10_000)


class Marked(NamedTuple):
    line: str
    marks: str
    mended: str | None


def marked(excerpt: Excerpt, mended: str | None, width: int) -> Marked:
    """Of lines that are too long, the part where the fault is."""
    line = visible(excerpt.text)
    start, end = (len(visible(excerpt.text[:at])) for at in (excerpt.start, excerpt.end))
    new = visible(mended) if mended is not None else None
    differing = (
        place for place, pair in enumerate(zip_longest(line, new or line)) if pair[0] != pair[1]
    )
    focus = next(differing, start)
    first, excess = 0, max(len(line), len(new or "")) - width
    if excess > 0 and focus > width * 3 // 4:
        first = min(focus - width // 2, excess)
    start, end = max(start - first, 0), max(end - first, 0)
    shown = _window(line, first, width)
    marks = " " * _columns(shown[:start]) + "^" * max(_columns(shown[start:end]), 1)
    return Marked(shown, marks, None if new is None else _window(new, first, width))


def _window(text: str, first: int, width: int) -> str:
    part = text[first : first + width]
    part = f"...{part[3:]}" if first else part
    return f"{part[:-3]}..." if first + width < len(text) else part


def _columns(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))
