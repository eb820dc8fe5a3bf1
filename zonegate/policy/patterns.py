"""Patterns of paths: zones/{zone}.zone for `files`, and attic/* for the lists of files."""

import glob
import posixpath
import re
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase, translate
from itertools import islice

from zonegate.sources.tree import Tree, folders_above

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


def covers(patterns: Iterable[str], folder: str, path: str) -> bool:
    """Whether a pattern, relative to the folder, fits the path or a folder that it is in."""
    start = glob.escape(folder)
    whole = [posixpath.normpath(posixpath.join(start, p.replace("\\", "/"))) for p in patterns]
    return any(fnmatchcase(each, pattern) for pattern in whole for each in with_folders(path))


def with_folders(path: str) -> list[str]:
    return [path, *folders_above(path)[:-1]]
