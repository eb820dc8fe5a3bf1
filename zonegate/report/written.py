"""Names and texts as people wrote them, and not as DNS spells their octets."""

import re
from collections.abc import Mapping

_OCTET = r"\\(?:(?:12[89]|1[3-9]\d|2[0-4]\d|25[0-5])|x[89a-f][\da-f])"
_ENCODED = re.compile(rf"\\\\|(?P<octets>(?:{_OCTET})+)|\bxn--[a-z\d-]+")


def as_written(text: str, spellings: Mapping[str, str]) -> str:
    """Octets that are no UTF-8 stay numbers. `spellings` has the xn-- labels to replace."""

    def decoded(found: re.Match[str]) -> str:
        if not found["octets"]:
            return spellings.get(found[0], found[0])
        numbers = found[0].split("\\")[1:]
        try:
            return bytes(int(n[1:], 16) if n[0] == "x" else int(n) for n in numbers).decode()
        except UnicodeDecodeError:
            return found[0]

    return _ENCODED.sub(decoded, text) if "\\" in text or spellings else text
