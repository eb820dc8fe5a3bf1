"""Finding the files that $INCLUDE names."""

import posixpath
import re
from collections.abc import Iterator

from zonegate.model.settings import FileFormat
from zonegate.sources.master.entries import unquoted
from zonegate.sources.text import to_plain
from zonegate.sources.tree import Missing, Tree, Unreadable

MOST_INCLUDES = 1000

_INCLUDE = re.compile(rb'(?:^|\r)"?\$INCLUDE"?[\s(]+("[^"\r\n]*"|[^\s;()]+)', re.I | re.M)


def find_include(tree: Tree, word: str, including: str, form: FileFormat) -> str:
    """The path of the first place that has the file. Raises Unreadable."""
    octets = re.sub(rb"\\(\d{3})", lambda m: bytes([int(m[1]) % 256]), unquoted(word).encode())
    refusal: Unreadable = Missing()
    for path in _places(tree, octets.decode(errors="replace"), including, form):
        try:
            tree.resolve(path)
        except Missing:
            continue
        except Unreadable as error:
            refusal = error
        else:
            return path
    raise refusal


def _places(tree: Tree, written: str, including: str, form: FileFormat) -> Iterator[str]:
    for beside in (including, tree.resolve(including)):
        yield posixpath.join(posixpath.dirname(beside), written)
    yield posixpath.join(form.include_dir, written)
    if written.startswith("/") and form.maps_absolute_includes:
        # A path on the name server: its last parts are looked for in `include_dir`.
        parts = written.split("/")[1:][-20:]
        yield from (posixpath.join(form.include_dir, *parts[n:]) for n in range(len(parts)))


def contents(tree: Tree, path: str, form: FileFormat) -> dict[str, bytes | None]:
    """A zone's file and all that it includes, found without reading any record."""
    found: dict[str, bytes | None] = {}
    ahead = [path]
    while ahead and len(found) <= MOST_INCLUDES:
        path = ahead.pop()
        try:
            found[path] = None
            found[path] = octets = tree.read(path).replace(b"\r\n", b"\n")
        except Unreadable:
            continue
        plain = to_plain(octets).octets
        words = _INCLUDE.findall(plain) if b"$include" in plain.lower() else []
        for word in list(dict.fromkeys(words))[:MOST_INCLUDES]:
            try:
                included = find_include(tree, word.decode(errors="replace"), path, form)
            except Unreadable:
                continue
            if (included := posixpath.normpath(included)) not in found:
                ahead.append(included)
    return found
