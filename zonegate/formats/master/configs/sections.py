"""knot.conf and nsd.conf: sections of `key: value` items, and templates in which %s is the zone."""

import re
from typing import NamedTuple

from zonegate.formats.master.configs.declaration import Config, Declaration
from zonegate.model.records import Location

_SETTING = re.compile(r'([ \t]*)(-[ \t]+)?([\w-]+):[ \t]*"?([^\s"]*)').match
_SECTIONS = ("zone", "pattern", "template", "server", "remote", "key", "acl")
_SAME = {"domain": "name", "id": "name", "zonefile": "file", "include-pattern": "template"}
_ONLY_IN_NSD = {"zonefile", "include-pattern"}


class _Item(NamedTuple):
    section: str
    line: int
    keys: dict[str, str]  # as written


def read(path: str, text: str) -> Config | None:
    items = _items(text)
    templates = {k.get("name"): k for k in _settings(items, "pattern", "template")}
    config = Config("knot", path)
    for item in (item for item in items if item.section == "zone"):
        (own,) = _settings([item], "zone")
        zone = {**templates.get(own.get("template", "default"), {}), **own}
        if "name" not in own or {"master", "request-xfr"} & zone.keys():
            continue
        if "domain" not in item.keys:
            if not _ONLY_IN_NSD & item.keys.keys():
                continue
            config.server = "nsd"
        name = own["name"].rstrip(".")
        config.zones.append(
            Declaration(
                name=name,
                file=zone.get("file", "%s.zone").replace("%s", name),
                at=Location(path, item.line),
                sets_serial=zone.get("zonefile-load") == "difference-no-serial",
            )
        )
    return config if config.zones else None


def _items(text: str) -> list[_Item]:
    items: list[_Item] = []
    for number, line in enumerate(text.split("\n"), 1):
        if not (setting := _SETTING(line)):
            continue
        indent, dash, key, value = setting.groups()
        if not value and not dash and (key in _SECTIONS or not indent):
            items.append(_Item(key, number, {}))
        elif items:
            if dash or not items[-1].keys:
                items.append(_Item(items[-1].section, number, {}))
            items[-1].keys[key] = value
    return items


def _settings(items: list[_Item], *sections: str) -> list[dict[str, str]]:
    chosen = (item.keys for item in items if item.section in sections)
    return [{_SAME.get(key, key): value for key, value in keys.items()} for keys in chosen]
