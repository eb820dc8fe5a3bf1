"""The zones that a BIND, Knot or NSD configuration names, and the paths of their files."""

import re
from collections.abc import Iterator
from itertools import pairwise

_COMMENT = re.compile(r'("[^"\n]*")|/\*.*?\*/|(?://|#)[^\n]*', re.DOTALL)
_BIND_ZONE = re.compile(r'\bzone\s+"?([^\s"{]+)"?[^{};]{0,40}\{')
_SETTING = re.compile(r'^[ \t]*(-[ \t]+)?([\w-]+):[ \t]*"?([^\s"]*)', re.MULTILINE)


def looks_like_one(path: str) -> bool:
    name = path.rpartition("/")[2].lower()
    return bool(re.search(r"\.(conf|cfg)\b|^named\.|^zones\.", name))


def zones_in(text: str) -> Iterator[tuple[str, str]]:
    """Each zone's name as written, with its file's path on the server."""
    text = _COMMENT.sub(lambda found: found[1] or "", text)
    yield from _bind(text)
    yield from _knot_or_nsd(text)


def _bind(text: str) -> Iterator[tuple[str, str]]:
    for zone, following in pairwise([*_BIND_ZONE.finditer(text), None]):
        assert zone
        body = text[zone.end() : following.start() if following else None]
        file = re.search(r'\bfile\s+"([^"]+)"', body)
        if file and re.search(r"\btype\s+(master|primary)\b", body):
            yield zone[1], file[1]


def _knot_or_nsd(text: str) -> Iterator[tuple[str, str]]:
    """Both have sections of `key: value` items, and templates in which %s is the zone's name."""
    items: list[dict[str, str]] = []
    for dash, key, value in _SETTING.findall(text):
        if key in ("zone", "pattern", "template", "server", "remote", "key", "acl") and not value:
            items.append({"section": key})
        elif items:
            if dash:
                items.append({"section": items[-1]["section"]})
            same = {
                "domain": "name",
                "id": "name",
                "zonefile": "file",
                "include-pattern": "template",
            }
            items[-1][same.get(key, key)] = value
    templates = {i.get("name"): i for i in items if i["section"] in ("pattern", "template")}
    for item in items:
        zone = {**templates.get(item.get("template", "default"), {}), **item}
        if item["section"] == "zone" and "name" in item and not {"master", "request-xfr"} & {*zone}:
            yield item["name"], zone.get("file", "%s.zone").replace("%s", item["name"].rstrip("."))
