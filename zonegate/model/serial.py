"""Serial number arithmetic (RFC 1982): serials lie on a circle of 2**32 values."""

from collections.abc import Iterable

CIRCLE = 2**32
HALF = 2**31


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
