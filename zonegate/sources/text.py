"""Text files as people save them."""

import codecs
from typing import NamedTuple

from zonegate.sources.tree import Tree, Unreadable

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class Plain(NamedTuple):
    octets: bytes
    converted_from: str | None = None


def to_plain(octets: bytes) -> Plain:
    """Turn UTF-16 and UTF-32 into UTF-8, and drop a byte order mark. Anything else stays."""
    if octets.startswith(codecs.BOM_UTF8):
        return Plain(octets[3:], "UTF-8 with a byte order mark")
    if not (wide := wide_encoding(octets)):
        return Plain(octets)
    mark, codec = wide
    return Plain(octets[len(mark) :].decode(codec, "replace").encode(), codec[:6].upper())


def wide_encoding(octets: bytes) -> tuple[bytes, str] | None:
    """For UTF-16 and UTF-32: the byte order mark, if there is one, and the codec."""
    if 0 not in octets[:8] and octets[:1].isascii():
        return None
    for mark, codec in _MARKS.items():
        if octets.startswith(mark):
            return mark, codec
    for zeros, others, codec in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if octets[zeros:8:2] == bytes(4) and 0 not in octets[others:8:2]:
            return b"", codec
    return None


def decode(octets: bytes) -> str:
    return utf8_or("latin-1", to_plain(octets).octets)


def utf8_or(codec: str, octets: bytes) -> str:
    try:
        return octets.decode()
    except UnicodeDecodeError:
        return octets.decode(codec, errors="replace")


def text_of(tree: Tree, path: str) -> str:
    """For a look at a file that nobody has named: empty unless it is text that can be read."""
    try:
        text = decode(tree.read(path))
    except Unreadable:
        return ""
    return "" if "\0" in text else text.replace("\r\n", "\n").replace("\r", "\n")
