"""Finding zone files in the master format, their origins, and what it takes to read them."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from zonegate.formats import contents
from zonegate.formats.found import FoundZone, Survey
from zonegate.formats.master import configs
from zonegate.formats.master.mends import PLACEHOLDER, PROVIDER_TYPES
from zonegate.formats.master.reader import read_master_file
from zonegate.model.addresses import Use, use_of
from zonegate.model.names import Name, is_within, parse_name
from zonegate.model.settings import ReadOptions
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.tree import Tree

PROBE = "origin.invalid"  # stands in for an origin that is not known yet
INTERNAL_DOMAINS = (
    "corp", "home", "home.arpa", "internal", "intranet", "lan", "local", "localdomain", "localhost",
    "10.in-addr.arpa", "127.in-addr.arpa", "168.192.in-addr.arpa", "d.f.ip6.arpa",
    *(f"{n}.172.in-addr.arpa" for n in range(16, 32)),
)  # fmt: skip

_RECORD = re.compile(
    r"^\$(?i:TTL|ORIGIN|INCLUDE)[ \t]"
    r"|^[^\s;#]*[ \t]+(\d\w*[ \t]+)?"
    r"((?i:IN)[ \t]+(\d\w*[ \t]+)?(A|AAAA|CNAME|MX|NS|PTR|SOA|TXT)|(?i:(IN[ \t]+)?SOA))[\s(]",
    re.MULTILINE,
)
_AFFIXES = re.compile(
    r"^(db|zone|named|pri|master)[._-]|(\.(zone|db|hosts|dns|bind|txt|j2|tmpl|tpl|erb|signed))+$",
    re.I,
)
_PROSE = re.compile(
    r"\.(md|rst|html?|py|js|ts|go|rb|pl|sh|php|c|h|json|ya?ml|tf|patch|diff)$", re.I
)
_TEMPLATE = re.compile(r"(^|[._/-])(templates?|skel|sample|empty)([._-]|$)", re.IGNORECASE)
_SERIAL = re.compile(rf"\bSOA\s+\S+\s+[^\s(]+[\s(]+(?:;[^\n]*\s+)*({PLACEHOLDER})", re.IGNORECASE)


def find_master_files(tree: Tree, texts: dict[str, str], survey: Survey) -> None:
    paths = [p for p, text in texts.items() if not _PROSE.search(p) and _RECORD.search(text)]
    paths.sort(key=lambda path: path.endswith(".signed"))
    configured: dict[str, list[Name]] = {}
    for name, path in _configured(texts, paths, survey):
        configured.setdefault(path, []).append(name)

    options_of = {path: _best_options(tree, path) for path in paths}
    included = {other for p in paths for other in contents(tree, p, options_of[p]) if other != p}
    for path in sorted(paths, key=lambda path: path not in configured):
        if path in included and path not in configured:
            continue
        if _TEMPLATE.search(posixpath.basename(path)) and path not in configured:
            survey.left_out[path] = "it is a template"
            continue
        options = _adapted(
            options_of[path], [texts.get(p, "") for p in contents(tree, path, options_of[path])]
        )
        for name in configured.get(path) or [_origin(tree, path, options) or ""]:
            file = read_master_file(tree, path, name or PROBE, options)
            if problem := _problem(file, name):
                survey.left_out[path] = problem
            elif name:
                survey.add(FoundZone(name, path, _keys(file, options, texts[path])))


def _configured(
    texts: dict[str, str], paths: list[str], survey: Survey
) -> Iterator[tuple[Name, str]]:
    """A path on the server stands for the file here that shares the longest ending with it."""
    by_name: dict[str, list[str]] = {}
    for path in paths:
        by_name.setdefault(posixpath.basename(path), []).append(path)
    for config in filter(configs.looks_like_one, texts):
        for written, on_server in configs.zones_in(texts[config]):
            with suppress(ValueError):
                name, same_name = parse_name(written), by_name.get(posixpath.basename(on_server))
                if same_name:
                    yield name, max(same_name, key=lambda path: _likeness(path, on_server, config))
                else:
                    survey.left_out[f"{name} in {config}"] = f"no zone file here is {on_server}"


def _likeness(path: str, on_server: str, config: str) -> tuple[int, int]:
    def shared(one: list[str], other: list[str]) -> int:
        return next(
            (n for n, pair in enumerate(zip(one, other, strict=False)) if len({*pair}) > 1),
            len(one),
        )

    parts = path.split("/")
    return shared(parts[::-1], on_server.split("/")[::-1]), shared(parts, config.split("/"))


def _best_options(tree: Tree, path: str) -> ReadOptions:
    """The `include_dir`, among the folders above the file, with which most includes are found."""
    parts = path.split("/")[:-1]
    folders = ["/".join(parts[:n]) or "." for n in range(len(parts), -1, -1)]
    options_of = [ReadOptions("."), *(ReadOptions(folder, True) for folder in folders)]
    return max(options_of, key=lambda options: len(contents(tree, path, options)))


def _adapted(options: ReadOptions, texts: list[str]) -> ReadOptions:
    serials = {found[1] for text in texts for found in _SERIAL.finditer(text)}
    own_types = rf"^[^;\n]*[ \t]({'|'.join(PROVIDER_TYPES)})[ \t]"
    types = {name for text in texts for name in re.findall(own_types, text, re.MULTILINE)}
    return options._replace(
        substitutions=tuple((serial, "1") for serial in sorted(serials)),
        provider_types=tuple(sorted(types)),
    )


def _origin(tree: Tree, path: str, options: ReadOptions) -> Name | None:
    records = read_master_file(tree, path, PROBE, options).records
    owner = next((record.name for record in records if record.type == "SOA"), PROBE)
    if not is_within(owner, PROBE):
        return owner
    with suppress(ValueError):
        name = parse_name(_AFFIXES.sub("", posixpath.basename(path)))
        if re.search(r"\.([a-z]{2,}|xn--[a-z\d-]+)$", name) and not name.endswith((".inc", ".rev")):
            return name
    return None


def _problem(file: ZoneFile, name: Name) -> str | None:
    if file.errors:
        location, text = file.errors[0]
        return f"it does not load. {location}: {text}"
    if not file.data.soa and not any(record.type == "SOA" for record in file.data.outside):
        return "it has no SOA, and no file includes it"
    return None if name else "nothing says which zone it is"


def _keys(file: ZoneFile, options: ReadOptions, text: str) -> dict[str, Any]:
    data = file.data
    servers = [r.text for ns in data.get(data.name, "NS") for r in data.addresses(ns.target)]
    has_private_servers = bool(servers) and all(use_of(ip) is Use.LOCAL for ip in servers)
    keys = {
        "include_dir": options.maps_absolute_includes and options.include_dir,
        "substitutions": dict(options.substitutions),
        "provider_types": [name for name in options.provider_types if data.of_type(name)],
        "serial": "SERIALAUTOUPDATE" in text and "auto",
        "internal": has_private_servers or any(is_within(file.name, d) for d in INTERNAL_DOMAINS),
    }
    return {key: value for key, value in keys.items() if value}
