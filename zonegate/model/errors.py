"""The ways in which zonegate declines to give a verdict."""

from collections.abc import Iterable
from difflib import get_close_matches
from enum import Enum, auto


class ZonegateError(Exception):
    """Something that the user is told about in words, without a traceback."""


class BadInput(ZonegateError):
    """Arguments or files that the user must mend. Holds every problem found, one per line."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


class Why(Enum):
    """What stood in a case's way, where the verdict depends on that."""

    NO_ANSWER = auto()
    NO_NETWORK = auto()  # no lookup can start from this machine
    NO_WORKING_SERVER = auto()
    NOT_ASKED = auto()  # the run is offline, or the zone internal
    NOT_READ = auto()  # a file has errors
    LIMIT = auto()
    DOES_NOT_APPLY = auto()  # there is nothing to test, as with DNSSEC in an unsigned zone


class NotTested(ZonegateError):
    """A question could not be asked. This is neither a pass nor a fault of the zone.

    `incomplete` marks what was asked for and not delivered (no network), as opposed to what was
    left out on purpose or does not apply (offline, no IPv6, an unsigned zone).
    """

    def __init__(self, reason: str, why: Why = Why.NO_ANSWER, *, incomplete: bool = False) -> None:
        super().__init__(reason)
        self.reason = reason
        self.why = why
        self.incomplete = incomplete


def unknown(kind: str, word: str, known: Iterable[str], otherwise: str = "") -> str:
    """Say that `word` is not a known `kind`, with the nearest right spelling."""
    spellings = {choice.lower(): choice for choice in known}
    if nearest := get_close_matches(word.lower()[:100], spellings, n=1):
        mend = f"did you mean {spellings[nearest[0]]!r}?"
    else:
        mend = otherwise or f"use one of {', '.join(spellings.values())}"
    return f"unknown {kind} {word[:100]!r}; {mend}"


def sentence(text: str) -> str:
    return text if text.endswith("?") else f"{text}."
