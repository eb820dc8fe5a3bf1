"""Zones that come with a server, and are nobody's to gate: localhost, and empty reverse zones."""

import re

from zonegate.formats.master.entries import entries
from zonegate.model.names import Name

_FILE = re.compile(r"(^|/)(db\.(0|127|255|empty|local)|named\.(empty|localhost|loopback))$").search
_NAME = re.compile(r"localhost(\.localdomain)?|localdomain|.*\.arpa").fullmatch
_LOCAL = re.compile(r"@|\.|localhost(\.localdomain)?\.?|127\.0\.0\.1|::1", re.I).fullmatch


def is_stock(name: Name, path: str, text: str) -> bool:
    """`text` is empty if the repository lacks the file."""
    if not text.strip():
        return bool(_FILE(path)) or name == "localhost"
    if not _FILE(path) and not _NAME(name):
        return False
    data = (each.words for each in entries(text) if each.words and "SOA" not in each.words)
    return all(words[0].upper() in ("$TTL", "$ORIGIN") or _LOCAL(words[-1]) for words in data)
