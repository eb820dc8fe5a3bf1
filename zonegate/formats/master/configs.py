"""The zones that a BIND, Knot or NSD configuration names, and the paths of their files."""

import operator
import posixpath
import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from zonegate.formats.found import Found
from zonegate.model.groups import group
from zonegate.model.names import parse_name
from zonegate.model.records import Location
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree

_CONFIG_NAME = re.compile(r"[.-](conf|cfg)\b|^named\.|^zones\.", re.IGNORECASE)
# These come with the server, and are nobody's to gate.
_STOCK_FILE = re.compile(r"(^|/)(db\.(0|127|255|empty|local)|named\.(empty|localhost|loopback))$")
_COMMENT = re.compile(r'("[^"\n]*")|/\*.*?\*/|(?://|#)[^\n]*', re.DOTALL)
_BIND_ZONE = re.compile(r'\bzone\s+"?([^\s"{]+)"?[^{};]{0,40}\{')
_SETTING = re.compile(r'^[ \t]*(-[ \t]+)?([\w-]+):[ \t]*"?([^\s"]*)', re.MULTILINE)


def declared(tree: Tree, config: str) -> Iterator[Found]:
    """A path on the server stands for the file here that shares the longest ending with it."""
    if not _CONFIG_NAME.search(posixpath.basename(config)):
        return
    # Comments give way to their line ends, so that the lines keep their numbers.
    text = _COMMENT.sub(
        lambda found: found[1] or "\n" * found[0].count("\n"), text_of(tree, config)
    )
    if not (zones := [*_bind(text), *_knot_or_nsd(text)]):
        return
    by_name = group((posixpath.basename(path), path) for path in tree.files())
    lines = {
        word.rstrip("."): number
        for number, line in reversed(list(enumerate(text.split("\n"), 1)))
        for word in re.findall(r'[^\s"{;]+', line)
    }
    for written, on_server in zones:
        try:
            name = parse_name(written)
        except ValueError:
            continue
        found = Found(on_server, name, declared_at=Location(config, lines.get(written.rstrip("."))))
        if same_name := by_name.get(posixpath.basename(on_server)):
            found.path = max(same_name, key=lambda path: _likeness(path, on_server, config))
        elif _STOCK_FILE.search(on_server):
            continue
        else:
            found.problem = f"no zone file here is {on_server}"
        yield found


def _likeness(path: str, on_server: str, config: str) -> tuple[int, int]:
    parts = path.split("/")
    return _shared(parts[::-1], on_server.split("/")[::-1]), _shared(parts, config.split("/"))


def _shared(one: list[str], other: list[str]) -> int:
    """The length of their common start."""
    return len(list(takewhile(bool, map(operator.eq, one, other))))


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
