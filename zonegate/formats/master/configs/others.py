"""The configurations of CoreDNS, gdnsd and PowerDNS."""

import posixpath
import re

from zonegate.formats.master.configs.declaration import Config, Declaration
from zonegate.model.records import Location

_OF_GDNSD = re.compile(r"^\s*(options|plugins|service_types)\s*=>?\s*\{", re.MULTILINE).search
_OF_POWERDNS = re.compile(r"^\s*(launch\+?\s*=.*\bbind\b|bind-config\s*=)", re.MULTILINE).search


def read(path: str, text: str) -> Config | None:
    name = posixpath.basename(path).lower()
    if "corefile" in name:
        return _corefile(path, text)
    if _OF_GDNSD(text) and (name.startswith("config") or "gdnsd" in path):
        return Config("gdnsd", path)  # it loads each file in the folder `zones`
    return Config("powerdns", path) if _OF_POWERDNS(text) else None


def _corefile(path: str, text: str) -> Config | None:
    config, loads_files = Config("coredns", path), False
    depth, zones = 0, []
    for number, line in enumerate(text.split("\n"), 1):
        words = re.sub(r"[{}]", " ", line).split()
        if words and not depth:
            zones = words
        elif words[:1] in (["file"], ["auto"]):
            loads_files = True
            if words[0] == "file" and words[1:]:
                for zone in words[2:] or zones:
                    name = re.sub(r"^\w+://|(:\d+)?,?$", "", zone)
                    config.zones.append(Declaration(name, words[1], Location(path, number)))
        depth = max(depth + line.count("{") - line.count("}"), 0)
    return config if loads_files else None
