"""BIND's $GENERATE, which makes one record for each number of a range."""

import re
from collections.abc import Callable
from contextlib import suppress

from zonegate.formats.master.fields import BadField, quote

LONGEST_RANGE = 2**17
USAGE = "write it like `$GENERATE 1-20 host$ A 192.0.2.$`"

_SPECIAL = re.compile(r"(\\.|\$\$|\$\{[^}]*\}?|\$)")
_MODIFIER = re.compile(r"\$(?:\{([+-]?\d{1,10})(?:,(\d{1,3})(?:,([doxXnN]))?)?\})?")


def read_range(word: str) -> range:
    fit = re.fullmatch(r"(\d{1,10})-(\d{1,10})(?:/(\d{1,10}))?", word)
    if not fit or not int(fit[1]) <= int(fit[2]) < 2**31 or not int(fit[3] or 1):
        raise BadField(f"{quote(word)} is not a range from low to high; {USAGE}")
    numbers = range(int(fit[1]), int(fit[2]) + 1, int(fit[3] or 1))
    if len(numbers) > LONGEST_RANGE:
        raise BadField(f"the range is longer than the limit of {LONGEST_RANGE}; shorten it")
    return numbers


def records_made(octets: bytes) -> int:
    """About how many records a file's $GENERATE lines make, found without reading it."""
    made = 0
    for word in re.findall(rb"\$(?i:generate)[ \t(]+([\d/-]{3,32})", octets):
        with suppress(BadField):
            made += len(read_range(word.decode()))
    return made


def template(text: str) -> Callable[[int], str]:
    if len(text) > 1000:
        raise BadField("a $GENERATE field is longer than the limit of 1000 characters; shorten it")
    parts = [_part(piece) for piece in _SPECIAL.split(text)]
    return lambda number: "".join([part(number) for part in parts])


def _part(piece: str) -> Callable[[int], str]:
    if piece == "$$":
        return lambda _: "$"
    if not piece.startswith("$"):
        return lambda _: piece
    fit = _MODIFIER.fullmatch(piece)
    if not fit or int(fit[2] or 0) > 127:
        raise BadField(f"{quote(piece)} is not a modifier; write it like ${{0,3,d}}")
    offset, width, base = int(fit[1] or 0), int(fit[2] or 0), fit[3] or "d"
    if base in "nN":
        return lambda number: _nibbles((number + offset) % 2**32, width, base)
    if base == "d":
        return lambda number: f"{number + offset:0{width}d}"
    return lambda number: f"{(number + offset) % 2**32:0{width}{base}}"


def _nibbles(number: int, width: int, base: str) -> str:
    """Hexadecimal digits in reverse, a label each. The width counts the dots too."""
    text = ".".join(reversed(f"{number:{'x' if base == 'n' else 'X'}}"))
    return (text + ".0" * width)[: max(width, len(text))]
