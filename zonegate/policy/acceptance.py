"""Reading TAG[:ZONE], as `--accept` and a label give it."""

from zonegate.cases.catalog import tag_spellings, tags_named
from zonegate.model.acceptance import LABEL_START, LONGEST_LABEL, Acceptance
from zonegate.model.names import parse_name


def from_flag(word: str) -> Acceptance:
    """Raises ValueError."""
    return _parse(word, f"`--accept {word}`")


def from_label(label: str) -> Acceptance:
    """Raises ValueError. A label may end within a tag that is too long for it."""
    word = label[len(LABEL_START) :].strip()
    if len(label) == LONGEST_LABEL and word.upper() not in (known := tag_spellings()):
        word = next((tag for tag in known if tag.startswith(word.upper())), word)
    return _parse(word, f"the label `{label}`")


def _parse(word: str, by: str) -> Acceptance:
    tag, colon, zone = word.partition(":")
    return Acceptance(by, frozenset(tags_named(tag)), parse_name(zone) if colon else None)
