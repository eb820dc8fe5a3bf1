"""The unseen line at the comment's start, from which later runs learn what labels accepted."""

import json
import re
from base64 import b64decode, b64encode
from contextlib import suppress
from itertools import islice

from zonegate.model.acceptance import FINGERPRINT_SIZE, LONGEST_LABEL
from zonegate.model.results import Labels

MOST_LABELS = 100  # as on GitHub
MOST_FINGERPRINTS = 300  # a later run takes the rest for new findings

_LINE = re.compile(r"<!-- labels ([A-Za-z\d+/=]+) -->")


def write_memory(labels: Labels | None) -> str:
    """It is of bounded size, also if the result is a stranger's."""
    if not labels:
        return ""
    kept, room = {}, MOST_FINGERPRINTS
    for label, marks in islice(labels.accepted.items(), MOST_LABELS):
        kept[label[:LONGEST_LABEL]] = [mark[:FINGERPRINT_SIZE] for mark in marks[:room]]
        room -= len(marks[:room])
    packed = json.dumps([labels.commit[:64], kept], ensure_ascii=False).encode("ascii", "replace")
    return f"<!-- labels {b64encode(packed).decode()} -->\n"


def read_memory(text: str) -> Labels:
    """Only the start counts: further down stands other people's text."""
    with suppress(ValueError, TypeError, AttributeError):  # someone has edited the comment
        if line := _LINE.match(text):
            commit, kept = json.loads(b64decode(line[1]))
            return Labels(commit, {label: list(map(str, marks)) for label, marks in kept.items()})
    return Labels()
