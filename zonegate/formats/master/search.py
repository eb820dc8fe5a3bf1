"""Finding zone files in the master format, their origins, and what it takes to read them."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from zonegate.formats.found import Found
from zonegate.formats.master import configs
from zonegate.formats.master.mends import PLACEHOLDER, PROVIDER_TYPES
from zonegate.formats.master.reader import follow_includes, read_master_file
from zonegate.model.addresses import Use, use_of
from zonegate.model.groups import group
from zonegate.model.names import Name, is_within, parse_name
from zonegate.model.settings import ReadOptions, Source
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.recording import Recording
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree, folders_above

PROBE = "origin.invalid"  # stands in for an origin that is not known yet
INTERNAL_DOMAINS = (
    "corp", "home", "home.arpa", "internal", "intranet", "lan", "local", "localdomain", "localhost",
    "10.in-addr.arpa", "127.in-addr.arpa", "168.192.in-addr.arpa", "d.f.ip6.arpa",
    *(f"{n}.172.in-addr.arpa" for n in range(16, 32)),
)  # fmt: skip

_AFFIXES = re.compile(
    r"^(db|zone|named|pri|master)[._-]|(\.(zone|db|hosts|dns|bind|txt|j2|tmpl|tpl|erb|signed))+$",
    re.I,
)
_TEMPLATE = re.compile(r"(^|[._/-])(templates?|skel|sample|empty)([._-]|$)", re.IGNORECASE)
_SERIAL = re.compile(rf"\bSOA\s+\S+\s+[^\s(]+[\s(]+(?:;[^\n]*\s+)*({PLACEHOLDER})", re.IGNORECASE)


def find_master_files(tree: Tree, paths: list[str]) -> Iterator[Found]:
    declared = [found for path in tree.files() for found in configs.declared(tree, path)]
    configured = group((found.path, found.name) for found in declared)
    best = {path: _best_options(tree, path) for path in paths}
    parts = {path: _parts(tree, path, best[path]) for path in paths}
    included = {part for path in paths for part in parts[path] - {path, tree.real_path(path)}}
    for path in sorted(paths, key=lambda path: (path not in configured, path.endswith(".signed"))):
        if path in included and path not in configured:
            continue
        if _TEMPLATE.search(posixpath.basename(path)) and path not in configured:
            yield Found(path, problem="it is a template", can_be_listed=False)
            continue
        options = _adapted(best[path], [text_of(tree, part) for part in parts[path]])
        for name in configured.get(path) or [_origin(tree, path, options)]:
            file = read_master_file(tree, Source(path, name or PROBE, options))
            keys = _keys(file, options, text_of(tree, path))
            yield Found(
                path, name if _has_soa(file) or file.errors else "", keys, _problem(file, name)
            )


def _parts(tree: Tree, path: str, options: ReadOptions) -> set[str]:
    recording = Recording(tree)
    follow_includes(recording, Source(path, PROBE, options))
    return set(recording.opened)


def _best_options(tree: Tree, path: str) -> ReadOptions:
    """The `include_dir`, among the folders above the file, with which most includes are found."""
    choices = [ReadOptions(".")]
    if "$include" in text_of(tree, path).lower():
        choices += [ReadOptions(folder or ".", True) for folder in folders_above(path)]
    return max(choices, key=lambda options: len(_parts(tree, path, options)))


def _adapted(options: ReadOptions, texts: list[str]) -> ReadOptions:
    serials = {found[1] for text in texts for found in _SERIAL.finditer(text)}
    own_types = rf"^[^;\n]*[ \t]({'|'.join(PROVIDER_TYPES)})[ \t]"
    types = {name for text in texts for name in re.findall(own_types, text, re.MULTILINE)}
    return options._replace(
        substitutions=tuple((serial, "1") for serial in sorted(serials)),
        provider_types=tuple(sorted(types)),
    )


def _origin(tree: Tree, path: str, options: ReadOptions) -> Name:
    records = read_master_file(tree, Source(path, PROBE, options)).records
    owner = next((record.name for record in records if record.type == "SOA"), PROBE)
    if not is_within(owner, PROBE):
        return owner
    with suppress(ValueError):
        name = parse_name(_AFFIXES.sub("", posixpath.basename(path)))
        if re.search(r"\.([a-z]{2,}|xn--[a-z\d-]+)$", name) and not name.endswith((".inc", ".rev")):
            return name
    return ""


def _has_soa(file: ZoneFile) -> bool:
    return any(record.type == "SOA" for record in file.records)


def _problem(file: ZoneFile, name: Name) -> str:
    if file.errors:
        location, text = file.errors[0]
        return f"it does not load. {location}: {text}"
    if not _has_soa(file):
        return "it has no SOA, and no file includes it"
    return "" if name else "nothing says which zone it is"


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
