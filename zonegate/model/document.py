"""A source's text as people see it, and changes to it."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from zonegate.model.classes import dataclass

T = TypeVar("T")

LONGEST_LINE = 5000  # a longer one is neither quoted nor mended


class Splice(NamedTuple):
    """A new text for a part of a document's `text`."""

    start: int
    end: int
    new: str
    is_certain: bool = True


@dataclass
class Hunk:
    """Whole lines in place of others. If there are none `before`, it goes above `line`."""

    line: int
    before: list[str]
    after: list[str]

    @property
    def end(self) -> int:
        """The first line below it."""
        return self.line + len(self.before)

    def overlaps(self, other: "Hunk") -> bool:
        return self.line < other.end and other.line < self.end


def in_order(hunks: Iterable[Hunk]) -> list[Hunk]:
    """Those that add lines at one place stay in the order that they have."""
    return sorted(hunks, key=lambda hunk: (hunk.line, hunk.end))


class Document:
    def __init__(self, text: str = "") -> None:
        """Each line ends in a line feed."""
        self.text = text
        self._starts = [0]  # of the lines, as far down as anyone has looked
        self._analyses: dict[object, Any] = {}

    @cached_property
    def lines(self) -> list[str]:
        """Without their ends."""
        return self.text.split("\n")[:-1]

    def _look_down_to(self, number: int = 0, offset: int = -1) -> None:
        starts, text = self._starts, self.text
        while (len(starts) < number or starts[-1] <= offset) and starts[-1] < len(text):
            starts.append(text.index("\n", starts[-1]) + 1)

    def line(self, number: int | None) -> str:
        """Empty if there is no such line, or if it is too long."""
        start, end = (self.start(number), self.start(number + 1) - 1) if number else (0, 0)
        return self.text[start:end] if end - start <= LONGEST_LINE else ""

    def start(self, number: int | None) -> int:
        """Where a line starts in `text`."""
        self._look_down_to(number or 1)
        return self._starts[min(number or 1, len(self._starts)) - 1]

    def line_at(self, offset: int) -> int:
        self._look_down_to(offset=offset)
        return bisect_right(self._starts, offset)

    def analysis(self, work: Callable[["Document"], T]) -> T:
        """The result of work that several edits need, such as parsing."""
        if work not in self._analyses:
            self._analyses[work] = work(self)
        result: T = self._analyses[work]
        return result

    def hunks(self, splices: Sequence[Splice]) -> list[Hunk]:
        return [self._hunk(*each) for each in self._by_lines(sorted(splices))]

    def _by_lines(self, splices: list[Splice]) -> Iterator[tuple[int, int, list[Splice]]]:
        """Those that touch each other, with their first line and the one below their last."""
        together: list[Splice] = []
        first = below = 0
        for splice in splices:
            if together and self.line_at(splice.start) > below:
                yield first, below, together
                together = []
            if not together:
                first = self.line_at(splice.start)
            end = self.line_at(splice.end)
            below = max(below, end if self._is_whole_lines(splice) else end + 1)
            together.append(splice)
        if together:
            yield first, below, together

    def _is_whole_lines(self, splice: Splice) -> bool:
        are_starts = all(self.start(self.line_at(at)) == at for at in (splice.start, splice.end))
        return are_starts and splice.new[-1:] in ("", "\n")

    def _hunk(self, first: int, below: int, splices: list[Splice]) -> Hunk:
        parts, done = [], self.start(first)
        for splice in splices:
            parts += [self.text[done : splice.start], splice.new]
            done = splice.end
        after = "".join([*parts, self.text[done : self.start(below)]])
        return Hunk(first, self.lines[first - 1 : below - 1], after.split("\n")[:-1])
