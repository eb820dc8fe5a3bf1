"""The name servers' configurations in a repository, read as data. They may be templates."""

import operator
import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from zonegate.formats.found import Found
from zonegate.formats.master.configs.declaration import COMPUTED, Config, Declaration, bare
from zonegate.model.groups import group
from zonegate.model.names import Name, parse_name
from zonegate.model.settings import Source
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree

_CONFIG_NAME = re.compile(r"[.-](conf|cfg)\b|^(named|zones)\.|corefile|^config(\.\w+)?$", re.I)
_TEMPLATE_ENDING = re.compile(r"\.(j2|jinja2?|erb|tmpl|tpl)$")


class Loaded(NamedTuple):
    """A declared zone, with its file in the repository."""

    name: Name
    path: str | None
    declaration: Declaration
    config: Config


class Configs:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        texts = {path: bare(text_of(tree, path)) for path in tree.files() if _is_config(path)}
        self.all = list(self._read(texts)) if texts else []
        if any(config.server == "powerdns" for config in self.all):  # it reads BIND's too
            for config in self.all:
                config.server = "powerdns" if config.server == "bind" else config.server
        self.zones = [zone for config in self.all for zone in self._zones(config)]
        self.computed = [each for c in self.all for each in c.zones if COMPUTED in each.name]
        self.by_name = group((zone.name, zone) for zone in self.zones)

    def _read(self, texts: dict[str, str]) -> Iterator[Config]:
        from zonegate.formats.master.configs import bind, others, sections

        yield from bind.read(texts, self._included)
        for path, text in texts.items():
            if config := sections.read(path, text) or others.read(path, text):
                yield config

    def _zones(self, config: Config) -> Iterator[Loaded]:
        from zonegate.formats.master.stock import is_stock

        for each in config.zones:
            if COMPUTED in posixpath.basename(each.file):
                continue
            with suppress(ValueError):
                name = parse_name(each.name)
                path = self._file(each.file, each.at.file)
                if not is_stock(name, each.file, text_of(self._tree, path) if path else ""):
                    yield Loaded(name, path, each, config)

    def _file(self, on_server: str, config: str) -> str | None:
        """A path on the server stands for the file here that shares the longest ending with it."""
        same_name = self._by_file_name.get(posixpath.basename(on_server), [])
        return max(same_name, key=lambda path: _likeness(path, on_server, config), default=None)

    @cached_property
    def _by_file_name(self) -> dict[str, list[str]]:
        paths = self._tree.files()
        of_templates = group((_TEMPLATE_ENDING.sub("", posixpath.basename(p)), p) for p in paths)
        return of_templates | group((posixpath.basename(path), path) for path in paths)

    def _included(self, on_server: str, config: str) -> tuple[str, str] | None:
        path = self._file(on_server, config)
        return (path, bare(text_of(self._tree, path))) if path else None

    def nearest(self, path: str) -> Config | None:
        """For a file that none of them names. None if that leaves a choice of servers."""
        by_distance = group((_shared(path.split("/"), c.path.split("/")), c) for c in self.all)
        best = by_distance[max(by_distance)] if by_distance else []
        return best[0] if len({config.server for config in best}) == 1 else None


def declared(tree: Tree, path: str) -> Iterator[Found]:
    if _is_config(path):
        for zone in tree.survey(Configs).zones:
            if (declaration := zone.declaration).at.file == path:
                found = Found(zone.path or declaration.file, zone.name, declared_at=declaration.at)
                found.problem = "" if zone.path else f"no zone file here is {declaration.file}"
                found.keys = {"view": declaration.view} if declaration.view else {}
                yield found


def check_names(tree: Tree, source: Source) -> str:
    """BIND's setting for the zone. Its default for a primary zone is `fail`."""
    configs = tree.survey(Configs)
    named = configs.by_name.get(source.zone, [])
    declarations = [zone.declaration for zone in named if zone.path == source.path]
    declarations += [zone.declaration for zone in named]
    # A template's loop may declare it.
    declarations += configs.computed
    return tree.relied_on(next((each.check_names for each in declarations), "") or "fail")


def _is_config(path: str) -> bool:
    return bool(_CONFIG_NAME.search(posixpath.basename(path)))


def _likeness(path: str, on_server: str, config: str) -> tuple[int, int]:
    parts = path.split("/")
    return _shared(parts[-2::-1], on_server.split("/")[-2::-1]), _shared(parts, config.split("/"))


def _shared(one: list[str], other: list[str]) -> int:
    """The length of their common start."""
    return len(list(takewhile(bool, map(operator.eq, one, other))))
