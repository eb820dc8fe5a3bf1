"""Finding octoDNS zones."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress

from zonegate.formats.found import Found
from zonegate.formats.octodns import files, values
from zonegate.formats.octodns.documents import BadDocument, Documents
from zonegate.formats.octodns.reader import read_octodns
from zonegate.model.names import Name, parse_name
from zonegate.model.settings import ReadOptions, Source
from zonegate.sources.recording import Recording
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree

_TYPES = "|".join((*values.KNOWN_TYPES, *values.PROVIDER_TYPES, r"\w+/[A-Z]+"))
_TYPE = rf"""["']?type["']?:[^\S\n]*["']?({_TYPES})\b"""
# A record's `type` stands one level below its name. Deeper ones are some other tool's.
_IN_A_BLOCK = re.compile(rf"^[ \t:-]{{0,8}}{_TYPE}", re.M).search
_ON_ONE_LINE = re.compile(rf"^(\S+:|[ :]{{0,4}}-) +\[? *\{{[^\n]*?{_TYPE}", re.M).search
_OF_ANOTHER_TOOL = re.compile(r"^(apiVersion|openapi|Resources):", re.M).search


def holds_records(path: str, text: str) -> bool:
    # A file with a zone's name counts even if all its records are broken.
    if not path.lower().endswith(files.EXTENSIONS) or not ("value" in text or _zone_name(path)):
        return False
    return bool(_IN_A_BLOCK(text) or _ON_ONE_LINE(text)) and not _OF_ANOTHER_TOOL(text)


def find_octodns_zones(tree: Tree, paths: list[str]) -> Iterator[Found]:
    lenient = _lenient_zones(tree)
    places = sorted({_place(path) for path in paths})
    split = {folder for path in places for folder in files.split_folders(path)}
    recording = Recording(tree)
    for path in (path for path in places if _zone_name(path) and path not in split):
        name = _zone_name(path)
        is_lenient = bool({name, "*"} & lenient)
        errors = read_octodns(recording, Source(path, name, ReadOptions(lenient=is_lenient))).errors
        problem = f"it does not load. {errors[0].location}: {errors[0].text}" if errors else ""
        yield Found(path, name, {"lenient": True} if is_lenient else {}, problem)

    # A file with another name holds DNS data only if it is a zone in all else, or lies among zones.
    zone_folders = {posixpath.dirname(path) for path in tree.files() if _is_zone_file(path)}
    for path in (path for path in places if not _zone_name(path) and path not in recording.opened):
        is_among_zones = posixpath.dirname(path) in zone_folders
        if is_among_zones or not read_octodns(tree, Source(path, "origin.invalid")).errors:
            yield Found(path, problem="its name is not that of a zone")


def _is_zone_file(path: str) -> bool:
    return path.endswith(files.EXTENSIONS) and bool(_zone_name(path))


def _place(path: str) -> str:
    """A split file belongs to its folder."""
    folder = posixpath.dirname(path)
    return folder if folder.endswith(files.FOLDER_ENDINGS) else path


def _zone_name(path: str) -> Name:
    with suppress(ValueError):
        name = parse_name(re.sub(r"\.(ya?ml|zone)$", "", posixpath.basename(path)))
        return name if "." in name else ""
    return ""


def _lenient_zones(tree: Tree) -> set[str]:
    """As octoDNS's own configuration has them; `*` stands for all."""
    found: set[str] = set()
    for path in (path for path in tree.files() if path.endswith(files.EXTENSIONS)):
        text = text_of(tree, path)
        if "providers:" not in text or "lenient" not in text:
            continue
        with suppress(BadDocument):
            zones = Documents(tree, Source(path)).load(path).get("zones").content
            for name, zone in zones.items() if isinstance(zones, dict) else ():
                if zone.get("lenient").is_true:
                    found.add("*" if name.startswith("*") else name.lower().rstrip("."))
    return found
