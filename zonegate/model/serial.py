"""Serial number arithmetic (RFC 1982): serials lie on a circle of 2**32 values."""

import re
from collections.abc import Iterable
from datetime import datetime

CIRCLE = 2**32
HALF = 2**31

_DATE = re.compile(r"(?:199\d|20\d\d)(?:0[1-9]|1[0-2])(?:[0-2]\d|3[01])(\d{0,2})")


def distance(earlier: int, later: int) -> int:
    """The number of steps forward from `earlier` to `later`."""
    return (later - earlier) % CIRCLE


def is_after(later: int, earlier: int) -> bool:
    """False both ways for serials that are half the circle apart: they have no order."""
    return 0 < distance(earlier, later) < HALF


def in_order(serials: Iterable[int]) -> list[int] | None:
    """The distinct serials from oldest to newest, or None when they have no single order."""
    ring = sorted(set(serials))
    for start, oldest in enumerate(ring):
        if distance(oldest, ring[start - 1]) < HALF:
            return ring[start:] + ring[:start]
    return None if ring else []


def differ_by_more_than(accepted: int, serials: Iterable[int]) -> bool:
    """Serials without an order differ by more than any accepted amount."""
    ordered = in_order(serials)
    return ordered is None or (bool(ordered) and distance(ordered[0], ordered[-1]) > accepted)


def next_serial(serial: int, now: datetime) -> int:
    """The serial to follow this one, in its own scheme: a date, a Unix time or a counter."""
    today = int(f"{now:%Y%m%d}")
    if date := _DATE.fullmatch(str(serial)):
        fresh = today * 10 ** len(date[1]) + (1 if date[1] else 0)
    else:
        fresh = int(now.timestamp()) if 10**9 <= serial <= now.timestamp() else 0
    return max(fresh, serial + 1) % CIRCLE


def year_jumped_to(old: int, new: int, now: datetime) -> int | None:
    """If a serial that is a date moves more than a year past both today and where it was."""
    was_date = _DATE.fullmatch(str(old))
    if not (was_date or _DATE.fullmatch(str(new))) or not is_after(new, old):
        return None
    year = int(str(new)[:4])
    return year if year > max(now.year, int(str(old)[:4]) if was_date else 0) + 1 else None
