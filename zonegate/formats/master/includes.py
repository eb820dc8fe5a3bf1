"""Finding the files that $INCLUDE names."""

import posixpath
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from zonegate.formats.master.entries import unquoted
from zonegate.model.settings import ReadOptions
from zonegate.sources.text import to_plain
from zonegate.sources.tree import LARGEST_FILE, Missing, Tree, Unreadable

MOST_INCLUDES = 1000

_INCLUDE = re.compile(rb'(?:^|\r)"?\$INCLUDE"?[\s(]+("[^"\r\n]*"|[^\s;()]+)', re.I | re.M)


def find_include(tree: Tree, word: str, including: str, options: ReadOptions) -> str:
    """The path of the first place that has the file. Raises Unreadable."""
    octets = re.sub(rb"\\(\d{3})", lambda m: bytes([int(m[1]) % 256]), unquoted(word).encode())
    refusal: Unreadable = Missing()
    for path in _places(tree, octets.decode(errors="replace"), including, options):
        try:
            tree.resolve(path)
        except Missing:
            continue
        except Unreadable as error:
            refusal = error
        else:
            return path
    raise refusal


def _places(tree: Tree, written: str, including: str, options: ReadOptions) -> Iterator[str]:
    for beside in (including, tree.resolve(including)):
        yield posixpath.join(posixpath.dirname(beside), written)
    yield posixpath.join(options.include_dir, written)
    if written.startswith("/") and options.maps_absolute_includes:
        # A path on the name server: its last parts are looked for in `include_dir`.
        parts = written.split("/")[1:][-20:]
        yield from (posixpath.join(options.include_dir, *parts[n:]) for n in range(len(parts)))


def included(tree: Tree, path: str, octets: bytes, options: ReadOptions) -> Iterator[str]:
    words = _INCLUDE.findall(octets) if b"$include" in octets.lower() else []
    for word in list(dict.fromkeys(words))[:MOST_INCLUDES]:
        with suppress(Unreadable):
            yield find_include(tree, word.decode(errors="replace"), path, options)


def gather(
    tree: Tree, paths: list[str], includes_of: Callable[[Tree, str, bytes], Iterable[str]]
) -> dict[str, bytes | None]:
    """These files and all that they include. None stands for one that cannot be read."""
    found: dict[str, bytes | None] = {}
    ahead, size = paths[::-1], 0
    while ahead and len(found) < len(paths) + MOST_INCLUDES and size <= LARGEST_FILE:
        if (path := posixpath.normpath(ahead.pop())) not in found:
            found[path] = None
            with suppress(Unreadable):
                found[path] = octets = tree.read(path).replace(b"\r\n", b"\n")
                ahead += includes_of(tree, path, to_plain(octets).octets)
                size += len(octets)
    return found
