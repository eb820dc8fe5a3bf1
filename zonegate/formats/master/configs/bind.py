"""named.conf, with its views and includes."""

import re
from collections.abc import Callable, Iterator
from dataclasses import field

from zonegate.formats.master.configs.declaration import Config, Declaration
from zonegate.model.addresses import Use, use_of
from zonegate.model.classes import dataclass
from zonegate.model.records import Location

DEEPEST = 10
MOST_STATEMENTS = 500_000

_TOKEN = re.compile(r'"[^"\n]*"|[{};\n]|[^\s{};"]+')
_SIGN = re.compile(r'\b(zone|view|acl)\s+\S+[^{};]{0,40}\{|\boptions\s*\{|\binclude\s+"').search
_PRIMARY = ("master", "primary")

Include = Callable[
    [str, str], tuple[str, str] | None
]  # the name and the includer, to path and text


@dataclass
class Statement:
    at: Location
    words: list[str] = field(default_factory=list)
    block: list["Statement"] = field(default_factory=list)

    def all(self, keyword: str) -> list["Statement"]:
        return [each for each in self.block if each.words[:1] == [keyword]]

    def value(self, keyword: str) -> str:
        return next((each.words[-1] for each in self.all(keyword)), "")


def read(texts: dict[str, str], include: Include) -> Iterator[Config]:
    """A file that no other includes is a configuration, or a part of one that is not here."""
    parser = _Parser(include)
    roots = {path: parser.parse(path, text) for path, text in texts.items() if _SIGN(text)}
    roots = {path: root for path, root in roots.items() if path not in parser.included}
    shared = [each for root in roots.values() for each in root.block if each.words[0] != "zone"]
    everything = Statement(Location(""), block=shared)
    for path, root in roots.items():
        options = root.all("options") or everything.all("options")
        views = root.all("view")
        zones = [zone for view in [root, *views] for zone in _zones(view, options, everything)]
        if len({view.words[1] for view in everything.all("view") if view.words[1:]}) < 2:
            for zone in zones:
                zone.view = ""
        if zones:
            yield Config("bind", path, zones)


def _zones(view: Statement, options: list[Statement], top: Statement) -> Iterator[Declaration]:
    acls = {acl.words[-1]: acl for acl in top.all("acl")}
    for zone in view.all("zone"):
        if zone.words[1:] and zone.value("type") in _PRIMARY and (file := zone.value("file")):
            scopes = [zone, view, *options]  # the nearest wins
            queriers = next((each for scope in scopes for each in scope.all("allow-query")), None)
            lists = [*view.all("match-clients"), *filter(None, [queriers])]
            yield Declaration(
                name=zone.words[1],
                file=file,
                at=zone.at,
                view=view.words[1] if view.words[1:] else "",
                check_names=next(_check_names(scopes), ""),
                is_private=any(_is_private(each, acls) for each in lists),
            )


def _check_names(scopes: list[Statement]) -> Iterator[str]:
    for each in (each for scope in scopes for each in scope.all("check-names")):
        if len(each.words) == 2 or not set(_PRIMARY).isdisjoint(each.words):
            yield each.words[-1]


def _is_private(clients: Statement, acls: dict[str, Statement]) -> bool:
    """A list of only localhost is that of a hidden primary as likely."""
    admitted, pending, seen = [], list(clients.block), set()
    while pending:
        words = (each := pending.pop()).words
        if not words:
            pending += each.block
        elif words[0] in acls:
            pending += [] if words[0] in seen else acls[words[0]].block
            seen.add(words[0])
        elif (
            words[0] not in ("key", "localhost", "none", "127.0.0.1", "::1") and words[0][:1] != "!"
        ):
            admitted.append(words[0])
    return bool(admitted) and all(map(_is_private_network, admitted))


def _is_private_network(word: str) -> bool:
    address = word.partition("/")[0]
    if ":" not in address:  # 10/8 is 10.0.0.0/8
        address += ".0" * (3 - address.count("."))
    try:
        return word == "localnets" or use_of(address) is Use.LOCAL
    except (OSError, ValueError):
        return False


class _Parser:
    def __init__(self, include: Include) -> None:
        self._include = include
        self._left = MOST_STATEMENTS
        self.included: set[str] = set()

    def parse(self, path: str, text: str, chain: tuple[str, ...] = ()) -> Statement:
        open_blocks = [Statement(Location(path))]
        line, current = 1, None
        for token in _TOKEN.findall(text):
            if token == "\n":
                line += 1
            elif token == ";":
                if current:
                    open_blocks[-1].block += self._expanded(current, (*chain, path))
                current = None
            elif token == "}":
                current = open_blocks.pop() if len(open_blocks) > 1 else None
            elif token == "{":
                open_blocks.append(current or Statement(Location(path, line)))
                current = None
            else:
                current = current or Statement(Location(path, line))
                current.words.append(token.strip('"'))
        root = open_blocks[0]
        root.block = [each for each in root.block if each.words]
        return root

    def _expanded(self, statement: Statement, chain: tuple[str, ...]) -> list[Statement]:
        self._left -= 1
        if statement.words[:1] != ["include"] or len(chain) > DEEPEST or self._left < 0:
            return [statement]
        found = self._include(statement.words[-1], chain[-1])
        if not found or found[0] in chain:
            return []
        self.included.add(found[0])
        return self.parse(*found, chain).block
