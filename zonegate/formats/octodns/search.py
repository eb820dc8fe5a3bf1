"""Finding octoDNS zones."""

import posixpath
import re
from collections.abc import Iterator

from zonegate.formats.found import Found
from zonegate.formats.octodns import files, values, zones
from zonegate.formats.octodns.config import Configs, is_config
from zonegate.model.names import Name
from zonegate.model.settings import Source
from zonegate.sources.recording import Recording
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree

_TYPES = "|".join((*values.KNOWN_TYPES, *values.PROVIDER_TYPES, r"\w+/[A-Z]+"))
_TYPE = rf"""["']?type["']?:[^\S\n]*["']?({_TYPES})\b"""
# A record's `type` stands one level below its name. Deeper ones are some other tool's.
_IN_A_BLOCK = re.compile(rf"^[ \t:-]{{0,8}}{_TYPE}", re.M).search
_ON_ONE_LINE = re.compile(rf"^(\S+:|[ :]{{0,4}}-) +\[? *\{{[^\n]*?{_TYPE}", re.M).search
_OF_ANOTHER_TOOL = re.compile(r"^(apiVersion|openapi|Resources|rrdatas):", re.M).search


def holds_records(path: str, text: str) -> bool:
    # A file with a zone's name counts even if all its records are broken.
    if not ("value" in text or files.zone_name(path)):
        return False
    return bool(_IN_A_BLOCK(text) or _ON_ONE_LINE(text)) and not _OF_ANOTHER_TOOL(text)


def declared(tree: Tree, path: str) -> Iterator[Found]:
    if not is_config(path, text_of(tree, path)):
        return
    for config in (config for config in tree.survey(Configs).all if config.path == path):
        for name, entry in config.zones.items():
            if (setup := config.setup(name)) and setup.places:
                yield Found(setup.places[0], name, declared_at=entry.key_location)


def find_octodns_zones(tree: Tree, paths: list[str]) -> Iterator[Found]:
    configs = tree.survey(Configs)
    configured = {
        place: name
        for config in configs.all
        for directory in config.directories.values()
        for name, places in directory.zones.items()
        for place in places
        if configs.setup(place, name)
    }
    recording = Recording(tree)
    others = []
    taken: set[str] = set()
    # A zone's file comes before its folder, and an earlier source before a later one.
    for path in sorted({_place(path, configured) for path in paths}, key=_has_split_files):
        name = configured.get(path) or files.zone_name(path)
        if not name or configs.why_no_zone(path, name):
            others.append(path)
        elif path not in taken:
            places = configs.setup_or_default(Source(path, name)).places
            taken.update(places)
            found = Found(places[0], name)
            found.note_content(zones.read(recording, Source(places[0], name)))
            yield found
    yield from _strays(tree, [path for path in others if path not in recording.opened])


def _strays(tree: Tree, paths: list[str]) -> Iterator[Found]:
    """Such a file holds DNS data only if it is a zone in all else, or lies among zones."""
    folders = {
        posixpath.dirname(p)
        for p in tree.files()
        if p.endswith(files.EXTENSIONS) and files.zone_name(p)
    }
    for path in paths:
        if why := tree.survey(Configs).why_no_zone(path, files.zone_name(path)):
            yield Found(path, problem=why, is_unused=True)
        elif posixpath.dirname(path) in folders or _reads_as_a_zone(tree, path):
            yield Found(path, problem="its name is not that of a zone")


def _reads_as_a_zone(tree: Tree, path: str) -> bool:
    return not zones.read(tree, Source(path, "origin.invalid")).errors


def _has_split_files(path: str) -> tuple[bool, str]:
    return not path.endswith(files.EXTENSIONS), path


def _place(path: str, configured: dict[str, Name]) -> str:
    """A split file belongs to its folder."""
    folder = posixpath.dirname(path)
    return folder if folder in configured or folder.endswith(files.FOLDER_ENDINGS) else path
