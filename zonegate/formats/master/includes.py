"""Finding the files that $INCLUDE names."""

import posixpath
import re
from collections.abc import Iterator

from zonegate.formats.master.entries import unquoted
from zonegate.model.settings import ReadOptions
from zonegate.sources.tree import Missing, Outside, Tree, Unreadable


def find_include(tree: Tree, word: str, including: str, options: ReadOptions) -> str:
    """The path of the first place that has the file. Raises Unreadable."""
    octets = re.sub(rb"\\(\d{3})", lambda m: bytes([int(m[1]) % 256]), unquoted(word).encode())
    refusal: Unreadable = Missing()
    for path in _places(tree, octets.decode(errors="replace"), including, options):
        try:
            tree.resolve(path)
        except Unreadable as error:
            if _weight(error) > _weight(refusal):
                refusal = error
        else:
            return path
    raise refusal


def _weight(refusal: Unreadable) -> int:
    """Of the places that were tried, the one whose refusal tells most is reported."""
    return {Missing: 0, Outside: 1}.get(type(refusal), 2)


def _places(tree: Tree, written: str, including: str, options: ReadOptions) -> Iterator[str]:
    for beside in (including, tree.resolve(including)):
        yield posixpath.join(posixpath.dirname(beside), written)
    yield posixpath.join(options.include_dir, written)
    if written.startswith("/") and options.maps_absolute_includes:
        # A path on the name server: its last parts are looked for in `include_dir`.
        parts = written.split("/")[1:][-20:]
        yield from (posixpath.join(options.include_dir, *parts[n:]) for n in range(len(parts)))
