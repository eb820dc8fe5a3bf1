"""Saying of a finding that it is meant, for one run or one pull request."""

from zonegate.model.classes import dataclass
from zonegate.model.names import Name
from zonegate.model.settings import CaseTag

LABEL_START = "zonegate: accept "
LONGEST_LABEL = 50  # GitHub's limit
FINGERPRINT_SIZE = 24  # hexadecimal digits, too many to find another finding for


def label_for(tag: str) -> str:
    return f"{LABEL_START}{tag}"[:LONGEST_LABEL]


@dataclass(frozen=True)
class Acceptance:
    by: str  # the flag or the label, in words
    covers: frozenset[CaseTag]
    zone: Name | None = None
    only: frozenset[str] | None = None  # the fingerprints of those findings that someone has seen
