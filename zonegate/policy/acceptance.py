"""Reading TAG[:ZONE], as `--accept` and a label give it."""

from collections.abc import Iterable

from zonegate.cases.catalog import tag_spellings, tags_named
from zonegate.model.acceptance import LABEL_START, LONGEST_LABEL, Acceptance
from zonegate.model.errors import BadInput, unknown
from zonegate.model.names import Name, parse_name
from zonegate.policy.policy import OF_UNLISTED_ZONES


def from_flag(word: str) -> Acceptance:
    """Raises ValueError."""
    return _parse(word, f"`--accept {word}`")


def from_label(label: str) -> Acceptance:
    """Raises ValueError. A label may end within a tag that is too long for it."""
    word = label[len(LABEL_START) :].strip()
    if len(label) == LONGEST_LABEL and word.upper() not in (known := tag_spellings()):
        word = next((tag for tag in known if tag.startswith(word.upper())), word)
    return _parse(word, f"the label `{label}`")


def require_known_zones(accepted: Iterable[Acceptance], zones: set[Name]) -> None:
    for each in accepted:
        is_for_an_unlisted_zone = {tag for _, tag in each.covers} <= OF_UNLISTED_ZONES
        if each.zone and each.zone not in zones and not is_for_an_unlisted_zone:
            problem = unknown("zone", each.zone, sorted(zones), "name one that the policy lists")
            raise BadInput(f"--accept: {problem}")


def _parse(word: str, by: str) -> Acceptance:
    tag, colon, zone = word.partition(":")
    return Acceptance(by, frozenset(tags_named(tag)), parse_name(zone) if colon else None)
