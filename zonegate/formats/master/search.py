"""Finding zone files in the master format, and which zones they are."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress

from zonegate.formats.found import Found
from zonegate.formats.master import gdnsd
from zonegate.formats.master.configs import Configs, Loaded
from zonegate.formats.master.needs import PROBE, Needs
from zonegate.formats.master.reader import read_master_file
from zonegate.formats.master.stock import is_stock
from zonegate.model.groups import group
from zonegate.model.names import Name, is_within, parse_name
from zonegate.model.settings import Source
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree

_AFFIXES = re.compile(
    r"^(db|zone|named|pri|master)[._-]"
    r"|(\.(zone|db|hosts|dns|bind|txt|j2|jinja2?|tmpl|tpl|erb|signed))+$",
    re.I,
)
_SAMPLE = re.compile(r"(^|[._/-])(templates?|skel|sample|empty)([._-]|$)", re.IGNORECASE)
_OF_ANOTHER_ENGINE = (".tmpl", ".tpl", ".erb")


def find_master_files(tree: Tree, paths: list[str]) -> Iterator[Found]:
    configured = group((zone.path, zone) for zone in tree.survey(Configs).zones)
    of_gdnsd = {posixpath.dirname(p): p for p in paths if gdnsd.has_its_syntax(text_of(tree, p))}
    needs: dict[str, Needs] = {}
    included: set[str] = set()
    # Hundreds of parked zones may be links to one file.
    for same in group(((posixpath.dirname(p), tree.real_path(p)), p) for p in paths).values():
        config = next((configured[path][0].config for path in same if path in configured), None)
        shared = Needs(tree, same[0], config, of_gdnsd.get(posixpath.dirname(same[0])))
        needs |= dict.fromkeys(same, shared)
        included |= shared.parts - {*same, tree.real_path(same[0])}
    for path in sorted(paths, key=lambda path: (path not in configured, path.endswith(".signed"))):
        for zone in configured.get(path, ()):
            yield _as_configured(tree, needs[path], path, zone)
        if path not in configured and path not in included:
            yield _unconfigured(tree, needs[path], path)


def _as_configured(tree: Tree, needs: Needs, path: str, zone: Loaded) -> Found:
    found, declaration = needs.found(path, zone.name), zone.declaration
    config = declaration.at.file
    found.set("view", declaration.view, f"from {config}")
    found.set("internal", declaration.is_private, f"{config} serves it to private addresses only")
    found.set("serial", declaration.sets_serial and "auto", f"{config} has the server set it")
    return _with_state(found, read_master_file(tree, Source(path, zone.name, needs.options)))


def _unconfigured(tree: Tree, needs: Needs, path: str) -> Found:
    name = _origin(path, needs.soa_owner, needs.options.server)
    if is_stock(name, path, text_of(tree, path)):
        return Found(path, problem="it comes with the server", is_unused=True)
    if _SAMPLE.search(posixpath.basename(path)):
        return Found(path, problem="it is a template for new zones", can_be_listed=False)
    file = read_master_file(tree, Source(path, name or PROBE, needs.options))
    if file.errors and path.endswith(_OF_ANOTHER_ENGINE):
        return Found(
            path, problem="it is a template that zonegate cannot render", can_be_listed=False
        )
    found = _with_state(needs.found(path, name), file)
    has_top = any(record.type == "SOA" for record in file.records) or file.data.is_unknown(
        file.name, "SOA"
    )
    if not has_top and not file.errors:
        found.name, found.problem = "", "it has no SOA, and no file includes it"
    elif not name:
        found.problem = "nothing says which zone it is"
    return found


def _with_state(found: Found, file: ZoneFile) -> Found:
    if found.keys.get("server") == "gdnsd":
        found.set("serial", "auto", "gdnsd has no zone transfers, so no server reads the serial")
    found.note_content(file)
    return found


def _origin(path: str, owner: Name, server: str) -> Name:
    if not is_within(owner, PROBE):
        return owner
    with suppress(ValueError):
        if server == "gdnsd":  # a file's name is its zone's
            return parse_name(re.sub(r"\.(j2|jinja2?)$", "", posixpath.basename(path)))
        name = parse_name(_AFFIXES.sub("", posixpath.basename(path)))
        if re.search(r"\.([a-z]{2,}|xn--[a-z\d-]+)$", name) and not name.endswith((".inc", ".rev")):
            return name
    written = owner.removesuffix(f".{PROBE}")  # as Cloudflare leaves it, without its dot
    return written if server == "provider" and owner != PROBE else ""
