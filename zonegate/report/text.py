"""The report for a terminal. Plain Python, as a hook should not wait for a template engine."""

import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from zonegate.model.groups import group
from zonegate.model.records import Location
from zonegate.report.changes import DiffRow
from zonegate.report.digest import Digest, ZoneRow
from zonegate.report.effects import EffectRow
from zonegate.report.listing import BLOCKING
from zonegate.report.safe_text import count, printable, without_commands
from zonegate.report.terminal import BOLD, CYAN, DIFF_COLOURS, DIM, GREEN, RED, YELLOW, Terminal
from zonegate.report.text_findings import Findings

OUTCOME_COLOURS = {"pass": GREEN, "fail": RED, "incomplete": YELLOW, "not_tested": DIM}
SCREEN = 30  # after this many lines the verdict has scrolled away, and is said again
GOOD_EDIT = 12  # the lines of a report on a change that needs no attention
MOST_ITEMS = 15
MOST_NAMES = 3

Item = list[str]  # lines


class Section(NamedTuple):
    """It may be cut short."""

    title: str
    items: list[Item]  # up to one more than is shown, so that a cut can be told


class TextReport:
    def __init__(self, *, colour: bool = False, width: int = 100) -> None:
        self._terminal = Terminal(colour=colour, width=width)

    def render(self, digest: Digest) -> str:
        findings = Findings(self._terminal, shows_all=digest.shows_all)
        top = [*self._heading(digest), *self._for_attention(digest, findings)]
        most = sys.maxsize - 1 if digest.shows_all else MOST_ITEMS
        sections = [
            Section(title, list(islice(items, most + 1)))
            for title, items in self._sections(digest, findings)
        ]
        footer = list(self._footer(digest))
        lines = self._assembled(top, sections, footer, most)
        while _is_good_edit(digest) and len(lines) > GOOD_EDIT and most > 0:
            most -= 1
            lines = self._assembled(top, sections, footer, most)
        if len(lines) > SCREEN:
            lines += ["", lines[0]]
        return without_commands("\n".join(lines)) + "\n"

    def _assembled(
        self, top: list[str], sections: list[Section], footer: list[str], most: int
    ) -> list[str]:
        """With room for less than two items of each section, blank lines go too."""
        lines, gap = top.copy(), [""] if most > 1 else []
        for title, items in sections:
            cut = " (cut short; see --all)" if len(items) > most else ""
            lines += [*gap, self._terminal.paint(title, BOLD) + self._terminal.paint(cut, DIM)]
            lines += [line for item in items[:most] for line in item]
        return [*lines, *gap, *footer] if footer else lines

    def _heading(self, digest: Digest) -> Iterator[str]:
        terminal = self._terminal
        verdict = terminal.paint(f"{digest.verdict}:", OUTCOME_COLOURS[digest.outcome])
        yield f"{verdict} {printable(digest.headline)}."
        for caution in digest.cautions:
            yield from terminal.wrap(caution, "", YELLOW)
        yield from terminal.wrap(digest.scope, "", DIM)

    def _for_attention(self, digest: Digest, findings: Findings) -> Iterator[str]:
        if digest.errors:
            yield from self._title("Why the run is not complete")
            for error in digest.errors:
                yield from self._terminal.wrap(error, "  - ")
        for title, groups in {BLOCKING: digest.listing.blocking, **digest.listing.sections}.items():
            for number, each in enumerate(groups):
                yield from [""] if number else self._title(title)
                yield from findings.lines(each)
        if digest.mended:
            yield from self._title("Mended")
        for applied in digest.mended:
            where = Location(applied.mend.file, applied.line)
            yield from self._terminal.wrap(f"{where}: {applied.mend.title}", "  ", hang=2)

    def _sections(self, digest: Digest, findings: Findings) -> Iterator[tuple[str, Iterable[Item]]]:
        """An item is laid out only when it is asked for."""
        for title, rows in digest.effects.items():
            yield title, self._effects(rows, digest.shows_all)
        if records := digest.records:
            items = (item for row in records.rows for item in self._record(row))
            yield f"Records in {records.zone}: {records.summary}", items
        for title, groups in digest.listing.remarks.items():
            yield title, (list(findings.lines(each)) for each in groups)
        if digest.not_tested:
            yield "Not tested", (self._terminal.wrap(text, "  - ") for text in digest.not_tested)

    def _footer(self, digest: Digest) -> Iterator[str]:
        if digest.listed_zones:
            yield self._terminal.paint("Zones", BOLD)
            width = max(len(row.name) for row in digest.listed_zones)
            yield from (self._zone(row, width) for row in digest.listed_zones)
        if not_listed := digest.listing.not_listed:
            yield self._terminal.paint(f"Not listed: {not_listed}. --all lists them.", DIM)
        if digest.fixable:
            hint = f"With --fix, `zonegate check` mends {digest.fixable} of these for you."
            yield self._terminal.paint(hint, CYAN)

    def _effects(self, rows: list[EffectRow], shows_all: bool) -> Iterator[Item]:
        """Names that one edit changes alike share a line."""
        wrap = self._terminal.wrap
        by_cause = group(((r.cause, r.file, r.line, r.view), r) for r in rows)
        for (cause, file, line, view), same_cause in by_cause.items():
            where = f"({Location(file, line)}{f', view {view}' if view else ''})"
            if len(same_cause) == 1 and same_cause[0].is_edited:
                yield wrap(f"{same_cause[0].name}{_effect(same_cause[0])} {where}", "  ", hang=4)
                continue
            by_effect = group((_effect(row), row.name) for row in same_cause)
            for number, (effect, names) in enumerate(by_effect.items()):
                shown = names if shows_all else names[:MOST_NAMES]
                more = f" and {len(names) - len(shown)} more" if shown != names else ""
                because = wrap(f"because {cause} {where}", "    ", DIM) if number == 0 else []
                yield [*wrap(f"{', '.join(shown)}{more}{effect}", "  ", hang=4), *because]

    def _record(self, row: DiffRow) -> list[Item]:
        """One old value stays beside its new one."""
        lines = [self._terminal.paint(f"  {line}", DIFF_COLOURS[line[0]]) for line in row.lines]
        return [lines] if len(lines) <= 2 else [[line] for line in lines]

    def _zone(self, row: ZoneRow, width: int) -> str:
        colour = OUTCOME_COLOURS[row.outcome]
        outcome = self._terminal.paint(f"{row.outcome.replace('_', ' '):10}", colour)
        counts = [
            f"{row.blocking} blocking" if row.blocking else "",
            count(row.errors, "other error") if row.errors else "",
            count(row.warnings, "warning") if row.warnings else "",
        ]
        name = printable(row.name.ljust(width))
        return f"  {outcome}  {name}  {', '.join(filter(None, counts))}".rstrip()

    def _title(self, title: str) -> tuple[str, str]:
        return "", self._terminal.paint(title, BOLD)


def _is_good_edit(digest: Digest) -> bool:
    is_quiet = digest.has_base and not digest.shows_all
    return is_quiet and digest.outcome == "pass" and not (digest.listing.sections or digest.mended)


def _effect(row: EffectRow) -> str:
    sides = {"was": row.before, "now": row.after}
    values = "; ".join(f"{word} {', '.join(side)}" for word, side in sides.items() if side)
    return f" {row.types}".rstrip() + f": {values}"
