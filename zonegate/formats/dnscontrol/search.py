"""Finding the scripts that DNSControl is started with."""

import posixpath
from collections.abc import Iterator

from zonegate.formats.dnscontrol.sources import read
from zonegate.formats.found import Found
from zonegate.model.records import Location
from zonegate.model.remainder import Remainder
from zonegate.model.settings import Source
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.recording import Recording
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree, is_inside

KEY = "dnscontrol"
USUAL_NAME = "dnsconfig.js"


def find_scripts(tree: Tree, paths: list[str]) -> Iterator[Found]:
    usual = [path for path in tree.files() if posixpath.basename(path) == USUAL_NAME]
    with_registrar = [path for path in paths if "NewRegistrar" in text_of(tree, path)]
    starts: dict[str, str] = {}  # for each file, the script that loads it
    failing = []
    for script in dict.fromkeys([*usual, *with_registrar]):
        if script in starts:
            continue
        recording = Recording(tree)
        parts = read(recording, Source(script, policy_key=KEY))
        fails = any(isinstance(part, Remainder) and part.errors for part in parts)
        has_zones = any(isinstance(part, ZoneFile) for part in parts)
        is_a_part = any(is_inside(script, posixpath.dirname(each)) for each in usual)
        if script in usual or has_zones or not is_a_part:
            starts = dict.fromkeys([script, *recording.opened], script) | starts
            if fails:
                failing.append(script)
    for path in paths:
        # A script that fails does not get to all its files.
        nearby = (each for each in failing if is_inside(path, posixpath.dirname(each)))
        start = path if path.endswith(".json") else starts.get(path) or next(nearby, None)
        if start:
            yield Found(start, policy_key=KEY, seen_at=Location(path, 1))
        else:
            problem = f"no {USUAL_NAME} requires it, so it is not pushed either; add a `require`"
            yield Found(path, problem=problem, can_be_listed=False)
