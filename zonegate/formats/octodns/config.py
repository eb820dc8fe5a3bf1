"""octoDNS's configuration, read as data. No class that it names is imported."""

import json
import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from fnmatch import fnmatchcase
from functools import cached_property

from zonegate.formats.octodns import files
from zonegate.formats.octodns.documents import BadDocument, Documents, Key, Value
from zonegate.formats.octodns.providers import Directory, yaml_directories
from zonegate.formats.octodns.setup import Provider, Setup
from zonegate.model.groups import group
from zonegate.model.names import Name, lineage, parse_name
from zonegate.model.settings import Source
from zonegate.model.zone_file import Remark
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree

_SECTION = re.compile(r"""^["']?(providers|zones)["']? *:""", re.MULTILINE)
# Without repeats of groups, and with few of anything, an expression cannot run for long.
_SAFE_REGEX = re.compile(r"(?!.*(\)[*+{]|\{))[^*+?]{0,200}([*+?][^*+?]{0,200}){0,3}").fullmatch


def is_config(path: str, text: str) -> bool:
    is_likely = path.endswith(files.EXTENSIONS) and "providers" in text
    return is_likely and len(set(_SECTION.findall(text))) == 2


class Config:
    def __init__(self, tree: Tree, path: str, document: Value) -> None:
        self.path = path
        self._document = document
        self.directories = yaml_directories(tree, path, document.get("providers"))
        self.folders = {directory.path for directory in self.directories.values()}
        self._entries: dict[Key | None, tuple[list[Directory], Setup]] = {}

    @cached_property
    def zones(self) -> dict[Name, Value]:
        """A key that starts with * stands for the zones of its sources that no other has."""
        entries = self._document.get("zones").mapping
        zones = {}
        for key, entry in entries.items():
            with suppress(ValueError):
                zones[parse_name(key)] = entry
        for entry in (entry for key, entry in entries.items() if key.startswith("*")):
            for name in (name for each in self._sources(entry) for name in each.zones):
                if name not in zones and "." in name and _is_chosen(name, entry):
                    zones[name] = entry
        return zones

    def _sources(self, entry: Value) -> list[Directory]:
        return [self.directories[n] for n in _names(entry.get("sources")) if n in self.directories]

    @cached_property
    def _sub_zones(self) -> dict[Name, list[str]]:
        below = ((above, name) for name in self.zones for above in lineage(name) if above != name)
        return group((above, name.removesuffix(f".{above}")) for above, name in below)

    def setup(self, zone: Name) -> Setup | None:
        """None if the zone is not read from YAML here."""
        if not (entry := self.zones.get(zone)) or entry.get("alias").content:
            return None
        if entry.key not in self._entries:  # one that starts with * serves many zones
            self._entries[entry.key] = self._sources(entry), self._setup_of_entry(entry)
        sources, setup = self._entries[entry.key]
        missing = (fault for each in sources for fault in each.refusals(zone, entry.key_location))
        refusals = (*setup.refusals, *missing)
        if not sources and refusals:  # the fault may be why
            sources = list(self.directories.values())
        return setup._replace(
            files=tuple((path, each.provider) for each in sources for path in each.files(zone)),
            places=tuple(place for each in sources for place in each.zones.get(zone, ())),
            sub_zones=frozenset(self._sub_zones.get(zone, ())),
            refusals=refusals,
        )

    def _setup_of_entry(self, entry: Value) -> Setup:
        """All that does not depend on the zone's name."""
        manager = self._document.get("manager")
        lists = (manager.get("processors"), entry.get("processors"), manager.get("post_processors"))
        classes = (self._class("processors", name) for each in lists for name in _names(each))
        others = (name for name in _names(entry.get("sources")) if name not in self.directories)
        return Setup(
            files=(),
            is_lenient=bool(entry.get("lenient").content),
            drops_what_is_in_sub_zones=bool(entry.get("ignore_subzone_adds").content),
            validators=_as_json(manager.get("validators")),
            own_validators=_as_json(entry.get("validators")),
            processors=tuple(classes),
            other_sources=tuple(others),
            refusals=tuple(self._refusals(entry)),
        )

    def _class(self, section: str, name: str) -> str:
        return str(self._document.get(section).get(name).get("class").content or name)

    def _refusals(self, entry: Value) -> Iterator[Remark]:
        at, key = entry.key_location, str(entry.key and entry.key.written)
        if not key.startswith("*") and not key.endswith("."):
            yield Remark(at, "the zone's name in the configuration lacks its final dot; add it")
        if entry.get("sources").content is None:
            yield Remark(at, "the configuration gives the zone no `sources`; add them")
        for key, section in (("sources", "providers"), ("processors", "processors")):
            known = {*self._document.get(section).mapping, "auto-arpa"}
            for name in (name for name in _names(entry.get(key)) if name not in known):
                problem = f"{name[:100]!r} is not among the configuration's `{section}`"
                yield Remark(entry.get(key).location, f"{problem}; check its spelling")


class Configs:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self.all: list[Config] = []
        self._broken: list[Remark] = []
        self._setups: dict[tuple[str, Name], Setup | None] = {}
        for path in (path for path in tree.files() if path.endswith(files.EXTENSIONS)):
            if is_config(path, text := text_of(tree, path)):
                try:
                    self.all.append(Config(tree, path, Documents(tree, Source(path)).load(path)))
                except BadDocument as error:
                    if "YamlProvider" in text:
                        problem = f"the configuration cannot be read: {error}"
                        self._broken.append(Remark(error.location, problem))

    def over(self, path: str) -> list[Config]:
        """Those that read YAML from the folder in which the path is."""
        folder = posixpath.dirname(path)
        return [config for config in self.all if folder in config.folders]

    def setup(self, path: str, zone: Name) -> Setup | None:
        """Of several, the one with the fewest files: the others add to it for some purpose."""
        if (path, zone) not in self._setups:
            setups = (config.setup(zone) for config in self.over(path))
            fitting = [setup for setup in setups if setup and path in setup.places]
            self._setups[path, zone] = min(fitting, key=lambda each: len(each.files), default=None)
        return self._setups[path, zone]

    def setup_or_default(self, source: Source) -> Setup:
        if setup := self.setup(source.path, source.zone):
            return setup
        parts = tuple((part, Provider()) for part in files.parts(self._tree, source.path))
        places = (source.path, *files.split_folders(source.path))
        return Setup(parts, places, refusals=tuple(self._broken))

    def why_no_zone(self, path: str, zone: Name) -> str:
        """Empty unless a configuration reads this folder, and takes no zone from this path."""
        configs = self.over(path)
        is_unused = configs and not self._broken and not self.setup(path, zone)
        return f"it is no zone of {configs[0].path}" if is_unused else ""


def _names(value: Value) -> list[str]:
    return [str(item.content) for item in value.as_list()]


def _is_chosen(zone: Name, entry: Value) -> bool:
    if glob := entry.get("glob").content:
        return fnmatchcase(f"{zone}.", str(glob))
    if _SAFE_REGEX(regex := str(entry.get("regex").content or "")):
        with suppress(re.error):
            return bool(re.search(regex, f"{zone}."))
    return True


def _as_json(value: Value) -> str:
    return json.dumps(value.plain(), default=str) if value.mapping else "{}"
