"""The record diff, as people read it."""

from collections import Counter
from dataclasses import dataclass

from zonegate.model.records import SIGNING_TYPES
from zonegate.model.results import RecordChange, ZoneResult
from zonegate.report.safe_text import count

MOST_VALUES = 6
_UNITS = (("d", 86400), ("h", 3600), ("min", 60), ("s", 1))


@dataclass
class DiffRow:
    name: str
    type: str
    before: list[str]  # only what differs
    after: list[str]
    kept: int  # how many values stay as they are
    cached: str  # how long caches may keep the old answer


@dataclass
class ZoneDiff:
    zone: str
    totals: str
    rows: list[DiffRow]


def zone_diff(zone: ZoneResult) -> ZoneDiff | None:
    shown = [change for change in zone.changes if change.type not in SIGNING_TYPES]
    kinds = Counter(change.edit for change in shown)
    totals = [f"{number} {kind}" for kind, number in sorted(kinds.items())]
    if hidden := len(zone.changes) - len(shown):
        totals.append(f"{count(hidden, 'signature set')} not shown")
    before, after = zone.serial_before, zone.serial_after
    if None not in (before, after) and (totals or before != after):
        totals.append(f"serial {before}" + (" unchanged" if before == after else f" to {after}"))
    # What is taken away matters most, should there be no room for all.
    shown.sort(key=lambda change: (bool(change.after), not change.before))
    return ZoneDiff(zone.label, ", ".join(totals), list(map(_row, shown))) if totals else None


def _row(change: RecordChange) -> DiffRow:
    before = some_values(change.before, change.after)
    after = some_values(change.after, change.before)
    old, new = change.ttl_before, change.ttl_after
    if old is not None and new is not None and old != new:
        before.append(f"TTL {duration(old)}")
        after.append(f"TTL {duration(new)}")
    kept = len({*change.before} & {*change.after})
    cached = "" if change.cached_for is None else duration(change.cached_for)
    return DiffRow(change.owner, change.type, before, after, kept, cached)


def some_values(values: list[str], others: list[str]) -> list[str]:
    """Those that the others lack, cut short."""
    unwanted = set(others)
    kept = [
        value if len(value) <= 200 else f"{value[:200]}..."
        for value in dict.fromkeys(values)
        if value not in unwanted
    ]
    more = len(kept) - MOST_VALUES
    return kept if more <= 1 else [*kept[:MOST_VALUES], f"and {more} more"]


def duration(seconds: int) -> str:
    parts = []
    for unit, size in _UNITS:
        number, seconds = divmod(seconds, size)
        if number:
            parts.append(f"{number} {unit}")
    return " ".join(parts) or "0 s"
