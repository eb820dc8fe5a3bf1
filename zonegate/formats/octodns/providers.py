"""The YamlProviders of a configuration, and the files that each has for a zone."""

import posixpath
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

from zonegate.formats.octodns.documents import Value
from zonegate.formats.octodns.setup import Provider
from zonegate.model.names import Name, parse_name
from zonegate.model.records import Location
from zonegate.model.zone_file import Remark
from zonegate.sources.tree import Tree, folders_above

ORDER_MODES = ("natural", "simple")


class Directory:
    def __init__(self, tree: Tree, path: str, settings: Value) -> None:
        self._tree = tree
        self.path = path
        self._settings = settings
        is_split = str(self._get("class")).endswith("SplitYamlProvider")
        self._split_ending = (
            self._get("extension", ".") if is_split else self._get("split_extension")
        )
        self._has_zone_files = not is_split and not self._get("disable_zonefile")
        self._shared = self._get("shared_filename")
        self._order_mode = str(self._get("order_mode", "natural"))
        ttl = str(self._get("default_ttl"))
        self.provider = Provider(
            default_ttl=int(ttl) if ttl.isdecimal() and len(ttl) < 10 else 3600,
            order_mode=self._order_mode if self._get("enforce_order", True) else "",
            replaces=bool(self._get("populate_should_replace")),
            escapes_semicolons=bool(self._get("escaped_semicolons", True)),
        )

    def _get(self, key: str, default: Any = None) -> Any:
        value = _from_environment(self._settings.get(key).content)
        return default if value is None else value

    @cached_property
    def zones(self) -> dict[Name, list[str]]:
        """The file and the folder of each."""
        zones: dict[Name, list[str]] = {}
        for name in self._tree.children(self.path):
            path = posixpath.join(self.path, name)
            is_folder = self._tree.kind(path) == "folder"
            ending = self._split_ending if is_folder else self._has_zone_files and ".yaml"
            if ending and name.endswith(str(ending)):
                with suppress(ValueError):
                    zones.setdefault(parse_name(name.removesuffix(str(ending))), []).append(path)
        return zones

    def files(self, zone: Name) -> list[str]:
        paths = []
        for place in self.zones.get(zone, ()):
            if self._tree.kind(place) == "folder":
                paths += [f"{place}/{n}" for n in self._tree.children(place) if n.endswith(".yaml")]
            else:
                paths.append(place)
        if self._shared:
            paths.append(posixpath.join(self.path, str(self._shared)))
        return sorted(paths)

    def refusals(self, zone: Name, zone_at: Location) -> Iterator[Remark]:
        if not self.files(zone) and not self._get("ignore_missing_zones"):
            mend = "add it, or set `ignore_missing_zones` for that source"
            yield Remark(zone_at, f"{posixpath.join(self.path, zone)}.yaml is missing; {mend}")
        if self.provider.order_mode not in ("", *ORDER_MODES):
            at = self._settings.get("order_mode").location
            yield Remark(at, "`order_mode` is not known; write natural or simple")


def yaml_directories(tree: Tree, config: str, providers: Value) -> dict[str, Directory]:
    """Paths start where octoDNS is run, which is taken to be the folder that has most of them."""
    written = {
        name: str(path)
        for name, settings in providers.mapping.items()
        if str(settings.get("class").content).endswith("YamlProvider")
        if (path := _from_environment(settings.get("directory").content))
    }

    def found_from(start: str) -> dict[str, str]:
        paths = {name: posixpath.join(start, path) for name, path in written.items()}
        return {name: tree.resolve(p) for name, p in paths.items() if tree.kind(p) == "folder"}

    found = max(map(found_from, folders_above(config)), key=len)
    return {name: Directory(tree, path, providers.get(name)) for name, path in found.items()}


def _from_environment(value: Any) -> Any:
    """`env/NAME/default` has its default here, and `env/NAME` nothing."""
    if isinstance(value, str) and value.startswith("env/"):
        return value.removeprefix("env/").partition("/")[2] or None
    return value
