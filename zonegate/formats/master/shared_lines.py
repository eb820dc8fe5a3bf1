"""The records that an earlier revision of a file can take from a later one, line for line."""

import operator
from itertools import takewhile

from zonegate.model.records import Record
from zonegate.model.zone_file import ReadLines

EVERY = 5  # to find the way back after an edit, it is enough to know some of the lines
AT_ONCE = 64


class SharedLines:
    def __init__(self, later: ReadLines) -> None:
        self._lines = later.lines.copy()
        self._records = later.records
        self._places = dict(
            zip(self._lines[::EVERY], range(0, len(self._lines), EVERY), strict=True)
        )

    def take(self, lines: list[str], start: int) -> list[Record]:
        """The records of as many lines as are the same from this place on. Each is given once."""
        if (first := self._places.get(lines[start])) is None:
            return []
        size = 0
        while True:
            ours = lines[start + size : start + size + AT_ONCE]
            theirs = self._lines[first + size : first + size + AT_ONCE]
            size += (same := len(list(takewhile(bool, map(operator.eq, ours, theirs)))))
            if same < AT_ONCE:
                break
        self._lines[first : first + size] = [None] * size
        return self._records[first : first + size]
