"""Findings in a terminal."""

from collections.abc import Iterator
from itertools import zip_longest

from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import Location
from zonegate.model.results import Excerpt, Mend
from zonegate.report.entries import Entry, Place
from zonegate.report.listing import TagGroup
from zonegate.report.safe_text import printable
from zonegate.report.source_lines import as_a_move, diff_lines, marked, rewritten
from zonegate.report.terminal import BOLD, CYAN, DIFF_COLOURS, DIM, GREEN, RED, YELLOW, Terminal

MOST_PLACES = 3
MOST_DIFF_LINES = 8
GUTTER = 9


class Findings:
    def __init__(self, terminal: Terminal, *, shows_all: bool) -> None:
        self._terminal = terminal
        self._shows_all = shows_all
        self._line_width = max(terminal.width - GUTTER - len(" | "), 30)

    def lines(self, group: TagGroup) -> Iterator[str]:
        first, paint, wrap = group.first, self._terminal.paint, self._terminal.wrap
        level, tag = paint(first.level.name, _colour(first)), paint(first.tag, BOLD)
        yield f"  {level} {tag}  {paint(group.totals or self._places(first.lines))}".rstrip()
        for entry, following in zip_longest(group.full, group.full[1:]):
            if group.totals:
                yield from wrap(self._places(entry.lines), "    ", BOLD)
            yield from self._in_full(entry)
            yield from wrap(entry.advice_before(following), "    > ", CYAN)
        for entry in group.brief:
            where = f"{self._places(entry.lines, 1)}: " if group.totals else ""
            reason = f" Reason: {entry.waiver}" if entry.waiver else ""
            yield from wrap(f"{where}{entry.message}{reason}", "    ", hang=2)
        if group.further:
            yield from wrap(f"Also at {self._places(group.further)}; see --all.", "    ", DIM)

    def _in_full(self, entry: Entry) -> Iterator[str]:
        wrap = self._terminal.wrap
        yield from wrap(entry.message, "    ")
        if excerpt := entry.excerpts.get(entry.places[0]):
            yield from self._source(entry, excerpt)
        for detail in entry.details:
            yield from wrap(detail, "    - ")
        if entry.also and self._shows_all:
            yield from wrap(f"Also reported as {', '.join(entry.also)}.", "    ", DIM)
        if entry.waiver:
            yield from wrap(f"Reason: {entry.waiver}", "    ", DIM)

    def _source(self, entry: Entry, excerpt: Excerpt) -> Iterator[str]:
        mend, number = entry.mend, entry.places[0].line
        new_line = rewritten(mend, number) if mend else None
        line, marks, mended = marked(excerpt, new_line, self._line_width)
        yield self._row(number or "", line)
        yield self._row("", marks, _colour(entry))
        if mend:
            yield from self._mend(mend, mended)

    def _mend(self, mend: Mend, mended_line: str | None) -> Iterator[str]:
        label = "fix" if mend.certain else "maybe"
        if (text := mended_line or as_a_move(mend)) is not None:
            yield self._row(label, text, GREEN)
            return
        for number, line in enumerate(diff_lines(mend, MOST_DIFF_LINES)):
            colour = DIFF_COLOURS[line[0]]
            yield self._row("" if number else label, line[: self._line_width], colour)

    def _row(self, label: object, text: str, colour: str = "") -> str:
        paint = self._terminal.paint
        return f"{paint(f'{label:>{GUTTER}} |', DIM)} {paint(text, colour)}"

    def _places(self, places: list[Place], most: int = MOST_PLACES) -> str:
        shown = places if self._shows_all else places[:most]
        more = len(places) - len(shown)
        return ", ".join(map(_place, shown)) + (f" and {more} more" if more else "")


def _colour(entry: Entry) -> str:
    if entry.level >= ERROR:
        return RED
    return YELLOW if entry.level == WARNING else CYAN


def _place(place: Place) -> str:
    if not place.file:
        return printable(place.zone or "")
    where = str(Location(place.file, place.line))
    return printable(f"{where} ({place.zone})" if place.names_zone else where)
