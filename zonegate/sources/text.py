"""Text files as people save them."""

import codecs
from typing import NamedTuple

from zonegate.sources.tree import Tree, Unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF32_BE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF8, "utf-8-sig", "UTF-8 with a byte order mark"),
    (codecs.BOM_UTF16_LE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF16_BE, "utf-16", "UTF-16"),
)


class Plain(NamedTuple):
    octets: bytes
    converted_from: str | None = None


def to_plain(octets: bytes) -> Plain:
    """Turn UTF-16 and UTF-32 into UTF-8, and drop a byte order mark. Anything else stays."""
    if octets.startswith(codecs.BOM_UTF8):
        return Plain(octets[3:], _MARKS[2][2])
    for mark, codec, name in _MARKS:
        if octets.startswith(mark):
            return Plain(octets.decode(codec, "replace").encode(), name)
    for zeros, others, codec in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if octets[zeros:8:2] == bytes(4) and 0 not in octets[others:8:2]:
            return Plain(octets.decode(codec, "replace").encode(), "UTF-16")
    return Plain(octets)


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
