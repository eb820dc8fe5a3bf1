"""What every report for people says, apart from how it is laid out."""

from collections import Counter
from dataclasses import field

from zonegate.model.classes import dataclass
from zonegate.model.findings import listing
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, NOTICE, WARNING, Level
from zonegate.model.results import AppliedMend, Result, ZoneOutcome
from zonegate.report.changes import ZoneDiff, joined_diff, zone_diff
from zonegate.report.effects import EffectRow, effect_rows
from zonegate.report.entries import Entry, entries
from zonegate.report.listing import SECTIONS, Listing, kind_of, listing_of, section_of
from zonegate.report.safe_text import count

SUBJECTS = {"live": "servers", "proposed": "file", "base": "base"}
MARKS = {"fail": "❌", "incomplete": "⚠️", "not_tested": "⚪", "pass": "✅"}  # worst first
MOST_CAUTIONS = 5
MOST_ZONES = 20


@dataclass
class ZoneRow:
    name: str
    outcome: ZoneOutcome
    blocking: int
    warnings: int
    cases_run: int  # these two are for users' templates
    cases: int
    errors: int = 0  # that do not block


@dataclass
class Digest:
    outcome: str
    verdict: str  # one word
    headline: str
    cautions: list[str]  # what a reader of the verdict alone must still see
    scope: str
    errors: list[str]
    blocking: list[Entry]
    sections: dict[str, list[Entry]]  # what does not block, by the titles in SECTIONS
    effects: dict[str, list[EffectRow]]  # by their titles
    labels: list[str]  # those that would accept what blocks
    zones: list[ZoneRow]
    diffs: list[ZoneDiff]
    not_tested: list[str]
    warnings: int
    commit: str | None
    mark: str
    other_errors: int  # the findings at ERROR or above that do not block
    listing: Listing  # what the built-in reports show of `blocking` and `sections`
    listed_zones: list[ZoneRow]  # the same, of `zones`
    records: ZoneDiff | None  # `diffs` as one
    mended: list[AppliedMend]
    fixable: int  # how many mends `--fix` would apply
    has_base: bool
    shows_all: bool
    marks: dict[str, str] = field(default_factory=MARKS.copy)
    # For users' templates: the sections that are meant to stand above `effects`.
    before_effects: tuple[str, ...] = (SECTIONS["new"], SECTIONS["accepted"])


def digest(result: Result, level: Level | None = None, *, shows_all: bool = False) -> Digest:
    found = entries(result, NOTICE if level is None else level)
    blocking = [entry for entry in found if entry.blocking]
    others = group((section_of(entry), entry) for entry in found if not entry.blocking)
    verdict, headline = _headline(result, len(blocking))
    news = [entry for entry in others.get(SECTIONS["new"], ()) if entry.level >= WARNING]
    if news and result.base and result.outcome == "pass":
        headline += f"; {count(len(news), 'finding')} worth a look"
    if accepted := others.get(SECTIONS["accepted"]):
        headline += f"; {count(len(accepted), 'finding')} accepted"
    if result.mended:
        headline += f"; {count(len(result.mended), 'mend')} applied"
    if files := len({file.path for file in result.unchecked}):
        verdict = "NOT CHECKED" if verdict == "NOTHING TO CHECK" else verdict
        unchecked = f"{count(files, 'changed file')} with DNS data {'is' if files == 1 else 'are'}"
        headline += f"; {unchecked} not checked"
    is_partial_pass = result.outcome == "pass" and bool(result.unchecked)
    zones, diffs = _zone_rows(result, found), list(filter(None, map(zone_diff, result.zones)))
    open_levels = [entry.level for entry in _not_blocking(found)]
    return Digest(
        outcome=result.outcome,
        verdict=verdict,
        headline=headline,
        cautions=_cautions(result),
        scope=_scope(result),
        errors=result.errors,
        blocking=blocking,
        sections={title: others[title] for title in SECTIONS.values() if title in others},
        effects=effect_rows(result),
        labels=result.labels.offered if result.labels else [],
        zones=zones,
        diffs=diffs,
        not_tested=_not_tested(result),
        warnings=open_levels.count(WARNING),
        commit=result.commit and result.commit[:12],
        mark=MARKS["incomplete" if is_partial_pass else result.outcome],
        other_errors=sum(each >= ERROR for each in open_levels),
        listing=listing_of(found, has_base=bool(result.base), shows_all=shows_all),
        listed_zones=zones if shows_all or _lists_zones(result) else [],
        records=joined_diff(result.zones, diffs),
        mended=result.mended,
        fixable=sum(entry.is_fixable for entry in found),
        has_base=bool(result.base),
        shows_all=shows_all,
    )


def _headline(result: Result, blocking: int) -> tuple[str, str]:
    if result.is_refused:
        return "ERROR", "nothing was checked, because the input must be mended first"
    if result.outcome == "fail":
        blocks = f"{count(blocking, 'problem')} {'blocks' if blocking == 1 else 'block'}"
        also = ", and not everything could be tested" if result.errors else ""
        return "FAIL", f"{blocks}{' this change' if result.base else ''}{also}"
    if result.outcome == "incomplete":
        return "INCOMPLETE", "not everything could be tested, so this is not a pass"
    if not result.zones:
        return "NOTHING TO CHECK", f"no zone is {_selection(result) or 'selected'}"
    untested = sum(zone.outcome == "not_tested" for zone in result.zones)
    if untested == len(result.zones):
        return (
            "NOTHING TO CHECK",
            f"the run is offline, and no zone {_selection(result)} has a file",
        )
    asked = any(
        c.view == "live" and c.outcome != "not_tested" for z in result.zones for c in z.cases
    )
    limits = [] if asked else ["offline, files only" if result.offline else "files only"]
    if untested:
        limits.append(f"{count(untested, 'more zone')} not tested")
    passed = f"nothing blocks in {count(len(result.zones) - untested, 'zone')}"
    return "PASS", passed + (f" ({'; '.join(limits)})" if limits else "")


def _cautions(result: Result) -> list[str]:
    by_reason = group((file.reason, file.path) for file in result.unchecked)
    lines = [f"Not checked: {listing(paths)} ({reason})." for reason, paths in by_reason.items()]
    if len(lines) > MOST_CAUTIONS:
        lines[MOST_CAUTIONS:] = ["More is not checked; the JSON result names it all."]
    return [*lines, *result.notes]


def _scope(result: Result) -> str:
    if result.is_refused:
        return "No zone was checked."
    # The headline of a pass says it already.
    offline = " Offline, files only." if result.offline and result.outcome != "pass" else ""
    if result.base:
        return f"{_zones_in_words(result)}, compared with {result.base}.{offline}"
    scope = f"{_zones_in_words(result)}, with no base to compare with: every finding counts as new"
    if any(zone.file for zone in result.zones):
        scope += ", and serials and deletions are not checked (see --base)"
    return f"{scope}.{offline}"


def _zones_in_words(result: Result) -> str:
    zones = count(len(result.zones), "zone") if result.zones else "No zone"
    if result.zones_listed and (selection := _selection(result)):
        zones = f"{len(result.zones)} of {count(result.zones_listed, 'zone')} ({selection})"
    if result.base and len(result.zones) == 1:
        return f"{result.zones[0].label}, {zones}" if _selection(result) else result.zones[0].label
    failing = sum(zone.outcome == "fail" for zone in result.zones)
    is_told = not failing or result.base or _lists_zones(result)
    return zones if is_told else f"{zones}, {failing} of them failing"


def _lists_zones(result: Result) -> bool:
    return not result.base and len(result.zones) <= MOST_ZONES


def _not_blocking(found: list[Entry]) -> list[Entry]:
    return [e for e in found if e.status in ("new", "existing") and not e.blocking]


def _zone_rows(result: Result, found: list[Entry]) -> list[ZoneRow]:
    blocking = Counter(place.zone for e in found if e.blocking for place in e.places)
    others = Counter((p.zone, kind_of(e.level)) for e in _not_blocking(found) for p in e.places)
    rows = []
    for zone in result.zones:
        ran = {case.id for case in zone.cases if case.outcome != "not_tested"}
        counts = (
            blocking[zone.label],
            others[zone.label, "warning"],
            len(ran),
            len({c.id for c in zone.cases}),
            others[zone.label, "error"],
        )
        rows.append(ZoneRow(zone.label, zone.outcome, *counts))
    return sorted(rows, key=lambda row: list(MARKS).index(row.outcome))


def _not_tested(result: Result) -> list[str]:
    """The gaps, apart from that of an offline run, which the first lines tell."""
    by_reason = group(
        ((c.reason, c.view), (zone.label, c.id))
        for zone in result.zones
        for c in zone.cases
        if c.reason and not c.does_not_apply and not (c.not_asked and result.offline)
    )
    lines = list(result.not_tested)
    for (reason, view), where in by_reason.items():
        zones, cases = (list(dict.fromkeys(column)) for column in zip(*where, strict=True))
        why = "see the error above" if reason in result.errors else reason
        lines.append(
            f"{_some(cases, 'case')} on the {SUBJECTS[view]} of {_some(zones, 'zone')}: {why}."
        )
    return list(dict.fromkeys(lines))


def _some(names: list[str], noun: str) -> str:
    return ", ".join(names) if len(names) <= 3 else count(len(names), noun)


def _selection(result: Result) -> str:
    shard = f"in shard {result.shard.number}/{result.shard.count}" if result.shard else None
    return " and ".join(filter(None, (result.selection, shard)))
