"""The record diff, as people read it."""

from collections import Counter
from collections.abc import Mapping

from zonegate.model.classes import dataclass
from zonegate.model.records import SIGNING_TYPES
from zonegate.model.results import RecordChange, ZoneResult
from zonegate.report.safe_text import count
from zonegate.report.written import as_written

MOST_VALUES = 6
LONGEST_VALUE = 200
_UNITS = (("d", 86400), ("h", 3600), ("min", 60), ("s", 1))


@dataclass
class DiffRow:
    name: str
    type: str
    before: list[str]  # only what differs
    after: list[str]
    kept: int  # how many values stay as they are
    cached: str  # how long caches may keep the old answer
    view: str = ""

    @property
    def lines(self) -> list[str]:
        view = f"  (view {self.view})" if self.view else ""
        signed = [*(("-", value) for value in self.before), *(("+", value) for value in self.after)]
        return [f"{sign} {self.name} {self.type} {value}{view}" for sign, value in signed]


@dataclass
class ZoneDiff:
    zone: str
    totals: str
    rows: list[DiffRow]
    cached: str = ""  # the longest of the rows'

    @property
    def summary(self) -> str:
        return self.totals + (
            f"; old answers may be cached for {self.cached}" if self.cached else ""
        )


def zone_diff(zone: ZoneResult) -> ZoneDiff | None:
    shown = [change for change in zone.changes if change.type not in SIGNING_TYPES]
    totals = _totals(zone.changes)
    before, after = zone.serial_before, zone.serial_after
    if None not in (before, after) and (totals or before != after):
        totals.append(f"serial {before}" + (" unchanged" if before == after else f" to {after}"))
    # What is taken away matters most, should there be no room for all.
    shown.sort(key=lambda change: (bool(change.after), not change.before))
    rows = [_row(change, zone) for change in shown]
    return ZoneDiff(zone.label, ", ".join(totals), rows, _cached(shown)) if totals else None


def joined_diff(zones: list[ZoneResult], diffs: list[ZoneDiff]) -> ZoneDiff | None:
    """Those of all zones as one. A new serial alone counts only if nothing else has changed."""
    telling = [diff for diff in diffs if diff.rows] or diffs
    if len(telling) < 2:
        return telling[0] if telling else None
    changes = [change for zone in zones for change in zone.changes]
    totals = _totals(changes) or ["new serials only"]
    rows = [row for diff in telling for row in diff.rows]
    rows.sort(key=lambda row: (bool(row.after or row.kept), not (row.before or row.kept)))
    return ZoneDiff(count(len(telling), "zone"), ", ".join(totals), rows, _cached(changes))


def _cached(changes: list[RecordChange]) -> str:
    shown = (change for change in changes if change.type not in SIGNING_TYPES)
    times = [change.cached_for for change in shown if change.cached_for is not None]
    return duration(max(times)) if times else ""


def _totals(changes: list[RecordChange]) -> list[str]:
    kinds = Counter(change.edit for change in changes if change.type not in SIGNING_TYPES)
    totals = [f"{number} {kind}" for kind, number in sorted(kinds.items())]
    if hidden := len(changes) - kinds.total():
        totals.append(f"{count(hidden, 'signature set')} not shown")
    return totals


def _row(change: RecordChange, zone: ZoneResult) -> DiffRow:
    before = some_values(change.before, change.after, zone.spellings)
    after = some_values(change.after, change.before, zone.spellings)
    old, new = change.ttl_before, change.ttl_after
    if old is not None and new is not None and old != new:
        before.append(f"TTL {duration(old)}")
        after.append(f"TTL {duration(new)}")
    kept = len({*change.before} & {*change.after})
    cached = "" if change.cached_for is None else duration(change.cached_for)
    name = as_written(change.owner, zone.spellings)
    return DiffRow(name, change.type, before, after, kept, cached, zone.view)


def some_values(values: list[str], others: list[str], spellings: Mapping[str, str]) -> list[str]:
    """Those that the others lack, cut short."""
    unwanted = set(others)
    written = (as_written(v, spellings) for v in dict.fromkeys(values) if v not in unwanted)
    kept = [v if len(v) <= LONGEST_VALUE else f"{v[:LONGEST_VALUE]}..." for v in written]
    more = len(kept) - MOST_VALUES
    return kept if more <= 1 else [*kept[:MOST_VALUES], f"and {more} more"]


def duration(seconds: int) -> str:
    parts = []
    for unit, size in _UNITS:
        number, seconds = divmod(seconds, size)
        if number:
            parts.append(f"{number} {unit}")
    return " ".join(parts) or "0 s"
