"""The report for a terminal. Plain Python, as a hook should not wait for a template engine."""

import textwrap
from collections.abc import Iterator

from zonegate.model.groups import group
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import Location
from zonegate.report.changes import ZoneDiff
from zonegate.report.digest import Digest, ZoneRow
from zonegate.report.effects import EffectRow
from zonegate.report.entries import Entry, Place
from zonegate.report.safe_text import count, printable, without_commands

BOLD, DIM, RED, GREEN, YELLOW, CYAN = "1", "2", "1;31", "1;32", "1;33", "36"
OUTCOME_COLOURS = {"pass": GREEN, "fail": RED, "incomplete": YELLOW, "not_tested": DIM}
SCREEN = 30  # after this many lines the verdict has scrolled away, and is said again
MOST_PLACES = 5
MOST_DIFFS = 20
MOST_EFFECTS = 12


class TextReport:
    def __init__(self, *, colour: bool = False, width: int = 100) -> None:
        self._colour = colour
        self._width = width

    def render(self, digest: Digest) -> str:
        verdict = self._paint(f"{digest.verdict}:", OUTCOME_COLOURS[digest.outcome])
        lines = [f"{verdict} {printable(digest.headline)}.", *self._body(digest)]
        if len(lines) > SCREEN:
            lines += ["", lines[0]]
        return without_commands("\n".join(lines)) + "\n"

    def _body(self, digest: Digest) -> Iterator[str]:
        for caution in digest.cautions:
            yield from self._wrap(caution, "", YELLOW)
        yield self._paint(digest.scope, DIM)
        if digest.errors:
            yield from self._title("Why the run is not complete")
            for error in digest.errors:
                yield from self._wrap(error, "  - ")
        sections = {"Blocking": digest.blocking, **digest.sections}
        for title in ("Blocking", *digest.before_effects):
            yield from self._section(title, sections.pop(title, []))
        for title, rows in digest.effects.items():
            yield from self._effects(title, rows)
        for title, entries in sections.items():
            yield from self._section(title, entries)
        for diff in digest.diffs[:MOST_DIFFS]:
            yield from self._diff(diff)
        if len(digest.diffs) > MOST_DIFFS:
            yield from self._title(f"Changes in {len(digest.diffs) - MOST_DIFFS} more zones")
        if digest.not_tested:
            yield from self._title("Not tested")
            for line in digest.not_tested:
                yield from self._wrap(line, "  - ")
        if digest.zones:
            yield from self._title("Zones")
            width = max(len(row.name) for row in digest.zones)
            yield from (self._zone(row, width) for row in digest.zones)

    def _section(self, title: str, entries: list[Entry]) -> Iterator[str]:
        if entries:
            yield from self._title(title)
        for entry in entries:
            yield from self._entry(entry)

    def _effects(self, title: str, rows: list[EffectRow]) -> Iterator[str]:
        yield from self._title(title)
        by_cause = group(((r.cause, r.file, r.line, r.view), r) for r in rows[:MOST_EFFECTS])
        for (cause, file, line, view), same_cause in by_cause.items():
            where = f"({Location(file, line)}{f', view {view}' if view else ''})"
            if len(same_cause) == 1 and same_cause[0].is_edited:
                yield from self._wrap(f"{_effect(same_cause[0])} {where}", "  ", hang=4)
                continue
            for row in same_cause:
                yield from self._wrap(_effect(row), "  ", hang=4)
            yield from self._wrap(f"because {cause} {where}", "    ", DIM)
        if len(rows) > MOST_EFFECTS:
            yield f"  and {len(rows) - MOST_EFFECTS} more; --format json has them all"

    def _entry(self, entry: Entry) -> Iterator[str]:
        colour = RED if entry.level >= ERROR else YELLOW if entry.level == WARNING else CYAN
        places = [_place(place) for place in entry.places[:MOST_PLACES]]
        if len(entry.places) > MOST_PLACES:
            places.append(f"{len(entry.places) - MOST_PLACES} more")
        level, tag = self._paint(entry.level.name, colour), self._paint(entry.tag, BOLD)
        yield f"  {level} {tag}  {printable(', '.join(places))}".rstrip()
        yield from self._wrap(entry.message, "    ")
        for detail in entry.details:
            yield from self._wrap(detail, "    - ")
        if entry.also:
            yield from self._wrap(f"Also reported as {', '.join(entry.also)}.", "    ", DIM)
        if entry.waiver:
            yield from self._wrap(f"Reason: {entry.waiver}", "    ", DIM)
        elif entry.advice and entry.status != "fixed":
            yield from self._wrap(entry.advice, "    > ", CYAN)

    def _diff(self, diff: ZoneDiff) -> Iterator[str]:
        yield from self._title(f"Changes in {diff.zone}: {diff.totals}")
        for row in diff.rows[:MOST_DIFFS]:
            cached = f"  (caches may keep the old answer for {row.cached})" if row.cached else ""
            yield f"  {printable(f'{row.name} {row.type}')}{self._paint(cached, DIM)}"
            yield from (self._paint(f"    - {value}", RED) for value in row.before)
            yield from (self._paint(f"    + {value}", GREEN) for value in row.after)
        if len(diff.rows) > MOST_DIFFS:
            yield f"  and {len(diff.rows) - MOST_DIFFS} more; --format json has them all"

    def _zone(self, row: ZoneRow, width: int) -> str:
        outcome = self._paint(f"{row.outcome.replace('_', ' '):10}", OUTCOME_COLOURS[row.outcome])
        counts = f"{row.blocking} blocking, {count(row.warnings, 'warning')}"
        name = printable(row.name.ljust(width))
        return f"  {outcome}  {name}  {counts}, {row.cases_run} of {row.cases} cases run"

    def _title(self, title: str) -> tuple[str, str]:
        return "", self._paint(title, BOLD)

    def _wrap(self, text: str, lead: str, colour: str = "", hang: int = 0) -> list[str]:
        lines = textwrap.wrap(
            printable(text),
            self._width,
            initial_indent=lead,
            subsequent_indent=" " * (len(lead) + hang),
            break_long_words=False,
            break_on_hyphens=False,
        )
        return [self._paint(line, colour) for line in lines]

    def _paint(self, text: str, colour: str) -> str:
        text = printable(text, 10 * len(text))
        return f"\x1b[{colour}m{text}\x1b[0m" if self._colour and colour else text


def _effect(row: EffectRow) -> str:
    sides = {"was": row.before, "now": row.after}
    values = "; ".join(f"{word} {', '.join(side)}" for word, side in sides.items() if side)
    return f"{row.name} {row.types}".strip() + f": {values}"


def _place(place: Place) -> str:
    where = str(Location(place.file, place.line)) if place.file else ""
    return f"{place.zone} ({where})" if place.zone and where else place.zone or where
