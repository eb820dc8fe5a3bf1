r"""Domain names as strings: lower case, no final dot, and "." for the root.

dnspython's names hash and compare octet by octet in Python, which is too slow for large zones.
A dot inside a label is always written \046, so splitting on "." is safe.
"""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Container, Iterable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # dnspython is slow to load, and plain zone files can do without it
    import dns.name

Name = str
ROOT: Name = "."
LONGEST_NAME = 253

_NEEDS_ESCAPE = re.compile(rb'[^!-~]|["().;\\@$]')
_FULL_STOPS = str.maketrans("\u3002\uff0e\uff61", "...")


def from_labels(parts: Iterable[bytes], *, keep_case: bool = False) -> Name:
    text = b".".join([_NEEDS_ESCAPE.sub(_escape, part) for part in parts if part])
    return (text if keep_case else text.lower()).decode() or ROOT


def _escape(match: re.Match[bytes]) -> bytes:
    return b"\\" + match[0] if match[0] in b'"();\\@$' else b"\\%03d" % match[0][0]


def from_dns(name: "dns.name.Name") -> Name:
    return from_labels(name.labels)


def to_dns(name: Name) -> "dns.name.Name":
    import dns.name

    return dns.name.from_text(name.encode())


def label_octets(name: Name) -> list[bytes]:
    """Its labels, with their escapes undone."""
    return (
        list(to_dns(name).labels[:-1]) if "\\" in name else [each.encode() for each in labels(name)]
    )


def absolute(name: Name) -> str:
    """The name as a zone file spells it, with its final dot."""
    return name if name == ROOT else f"{name}."


def from_absolute(text: str) -> Name:
    return text[:-1] or ROOT


def labels(name: Name) -> list[str]:
    return [] if name == ROOT else name.split(".")


def join(prefix: str, zone: Name) -> Name:
    return prefix if zone == ROOT else f"{prefix}.{zone}"


def parent_of(name: Name) -> Name:
    return name.partition(".")[2] or ROOT


def lineage(name: Name) -> Iterator[Name]:
    """The name and each of its ancestors, up to the root."""
    while name != ROOT:
        yield name
        name = parent_of(name)
    yield ROOT


def closest(name: Name, among: Container[Name]) -> Name | None:
    """The first of its lineage that is among these."""
    while name not in among:
        if name == ROOT:
            return None
        name = parent_of(name)
    return name


def is_within(name: Name, zone: Name) -> bool:
    return name == zone or name.endswith("." + zone) or zone == ROOT


def is_below(name: Name, zone: Name) -> bool:
    return name != zone and is_within(name, zone)


def rebased(name: Name, old: Name, new: Name) -> Name:
    """The name with the ending `new` in place of `old`, as a DNAME rewrites it."""
    own = labels(name)[: len(labels(name)) - len(labels(old))]
    return ".".join([*own, *labels(new)]) or ROOT


def is_for_a_service(name: Name) -> bool:
    """A name with an underscore label is no host's (RFC 8552)."""
    return name.startswith("_") or "._" in name


class NameIndex:
    """Finds the names below one, without a look at the others."""

    def __init__(self, names: Iterable[Name]) -> None:
        self._backwards = sorted(name[::-1] for name in names)

    def below(self, top: Name) -> list[Name]:
        found = self._backwards
        if top != ROOT:  # a slash is the character after the dot
            start, end = (bisect_left(found, top[::-1] + sign) for sign in "./")
            found = found[start:end]
        return [name[::-1] for name in found if name != ROOT]


@lru_cache(maxsize=4096)  # a zone's name is met in each revision, and in several places
def parse_name(text: str) -> Name:
    """Normalise a name that a person typed: letter case, final dot and IDN spelling."""
    typed = text.strip().translate(_FULL_STOPS)
    if typed == ROOT:
        return ROOT
    try:
        name = ".".join(_parse_label(label) for label in typed.removesuffix(".").split("."))
        if len(name) > LONGEST_NAME:
            raise ValueError(f"it is longer than {LONGEST_NAME} characters")
    except ValueError as error:
        raise ValueError(
            f"{text[:100]!r} is not a domain name: {error}; write it like example.org"
        ) from None
    return name


def _parse_label(label: str) -> str:
    if not label:
        raise ValueError("it has an empty label")
    if "\u0130" in label:
        raise ValueError("a capital I with a dot has no single lower case")
    label = unicodedata.normalize("NFC", label.lower())
    if not label.isascii():
        import idna  # slow to load, and most names are ASCII

        label = idna.alabel(label).decode()
    if stray := re.search(r"[^a-z0-9_/-]", label):
        raise ValueError(f"it holds {stray[0]!r}")
    if len(label) > 63:
        raise ValueError("a label is longer than 63 characters")
    return label
