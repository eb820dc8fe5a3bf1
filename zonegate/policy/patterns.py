"""`files:` patterns, such as zones/{zone}.zone."""

import posixpath
import re
from collections.abc import Iterator
from fnmatch import translate
from itertools import islice

from zonegate.sources.tree import Tree

PLACEHOLDER = "{zone}"
MOST_PATHS = 100_000


def matches(tree: Tree, pattern: str) -> Iterator[tuple[str, str]]:
    """Each path that fits, with the text that stands in the place of {zone}. Raises ValueError."""
    found = [("/" if pattern.startswith("/") else "", "")]
    for part in pattern.split("/"):
        if PLACEHOLDER not in part and "*" not in part:
            found = [(posixpath.join(path, part), zone) for path, zone in found]
            continue
        shape = _shape(part)
        listed = ((path, zone, name) for path, zone in found for name in tree.children(path))
        if len(tried := list(islice(listed, MOST_PATHS + 1))) > MOST_PATHS:
            raise ValueError(f"it leads to more than the limit of {MOST_PATHS} paths; narrow it")
        found = [
            (posixpath.join(path, name), fit.groupdict().get("zone", zone))
            for path, zone, name in tried
            if (fit := shape.fullmatch(name)) and (part.startswith(".") or name[0] != ".")
        ]
    return ((posixpath.normpath(path), zone) for path, zone in found if tree.exists(path))


def _shape(part: str) -> re.Pattern[str]:
    # fnmatch's expressions do not backtrack without bound. Only * is special here.
    pieces = (re.sub(r"[\[?]", r"[\g<0>]", piece) for piece in part.split(PLACEHOLDER))
    return re.compile("(?P<zone>.+)".join(translate(piece)[:-2] for piece in pieces), re.IGNORECASE)
