"""From plain values to the words that a zone file would have."""

import re

from zonegate.formats.master.fields import BadField


def quoted(octets: bytes) -> str:
    spelled = (chr(o) if 32 <= o < 127 and o not in b'"\\' else f"\\{o:03}" for o in octets)
    return f'"{"".join(spelled)}"'


def as_strings(octets: bytes) -> list[str]:
    """A text of any length, as the strings of a TXT record."""
    return [quoted(octets[n : n + 255]) for n in range(0, len(octets) or 1, 255)]


def ascii_name(text: str) -> str:
    if not text:
        raise BadField("a value is empty; fill it in")
    if text.isascii():
        return text
    import idna  # slow to load, and most names are ASCII

    try:
        return ".".join(
            p if p.isascii() else idna.encode(p).decode() for p in text.lower().split(".")
        )
    except UnicodeError:
        raise BadField(f"{text[:60]!r} cannot be written in ASCII; check its spelling") from None


def is_an_address(target: str) -> bool:
    """Where a name should stand. A final dot would not mend it."""
    return bool(re.fullmatch(r"[\d.]+", target))
