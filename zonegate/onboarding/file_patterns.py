"""Patterns in place of lists of files, so that a file added later is treated like the others."""

import glob
import posixpath
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from zonegate.formats import format_of
from zonegate.formats.found import Found
from zonegate.model.groups import group
from zonegate.model.names import parse_name
from zonegate.model.settings import Source
from zonegate.policy.patterns import PLACEHOLDER, matches
from zonegate.sources.tree import Tree, folders_above

EXCEPTIONS = ("internal", "skip", "severity", "old_refusals")
MOST_STRANGERS = 5  # files that a pattern fits, and would take for zones that they are not
MOST_PATTERNS = 20  # for one folder, since each has every run list that folder again


class ZoneEntry(NamedTuple):
    """An item under `zones`."""

    keys: dict[str, Any]
    evidence: dict[str, str]


def zone_entries(tree: Tree, zones: list[Found], left_out: set[str]) -> Iterator[ZoneEntry]:
    """A pattern wherever one fits, and after those the other zones."""
    singles = []
    gated = {(zone.path, zone.name) for zone in zones}
    patterns = [_pattern(zone) for zone in zones]
    usable = _usable(patterns)
    alike = group(((each, zone.view), zone) for each, zone in zip(patterns, zones, strict=True))
    for (pattern, _), fitting in alike.items():
        if pattern not in usable:
            singles += fitting
            continue
        by_keys = group((repr(zone.keys), zone) for zone in fitting)
        # A later zone gets these keys, so one zone's exception must not become the rule.
        usual = max(by_keys.values(), key=_fitness_as_the_rule)
        own = {zone.path for zone in usual}
        others = _other_zones(tree, pattern, own, left_out)
        strangers = sum(other not in gated for other in others.items())
        is_tidy = strangers <= min(MOST_STRANGERS, len(fitting) // 2 + 1)
        if is_tidy and all(map(_is_name, others.values())):
            exclude = {"exclude": sorted(others.values())} if others else {}
            yield ZoneEntry({"files": pattern, **exclude, **usual[0].keys}, usual[0].evidence)
            singles += [zone for zone in fitting if zone.path not in own]
        else:
            singles += fitting
    yield from (ZoneEntry(zone.entry, zone.evidence) for zone in singles)


def _usable(patterns: list[str]) -> set[str]:
    """Where a folder would need too many, only those that fit a good share of its zones."""
    usable: set[str] = set()
    for in_folder in group((posixpath.dirname(each), each) for each in patterns if each).values():
        counts = Counter(in_folder)
        fewest = len(in_folder) / MOST_PATTERNS if len(counts) > MOST_PATTERNS else 1
        usable.update(pattern for pattern, count in counts.items() if count >= fewest)
    return usable


def _other_zones(tree: Tree, pattern: str, own: set[str], left_out: set[str]) -> dict[str, str]:
    """The further files that the pattern would take for zones, each with that zone's name."""
    others = {}
    for path, text in matches(tree, pattern):
        if path not in own and path not in left_out:
            source = Source(path, text.lower())
            if format_of(tree, source).is_zone(tree, source):
                others[path] = source.zone
    return others


def _fitness_as_the_rule(alike: list[Found]) -> tuple[bool, int, int]:
    keys = alike[0].keys
    return keys.keys().isdisjoint(EXCEPTIONS), len(alike), -len(keys)


def _pattern(zone: Found) -> str:
    folder, name = posixpath.split(zone.path)
    whole_name = rf"(?<![a-z\d]){re.escape(zone.name)}(?![a-z\d])"
    pattern = posixpath.join(folder, re.sub(whole_name, PLACEHOLDER, name, count=1))
    # A bare placeholder would take any file that is added later for a zone.
    is_usable = pattern.count(PLACEHOLDER) == 1 and "*" not in pattern and pattern != PLACEHOLDER
    return pattern if is_usable else ""


def _is_name(text: str) -> bool:
    try:
        return bool(parse_name(text))
    except ValueError:
        return False


def leave_out_patterns(tree: Tree, paths: list[str]) -> list[str]:
    """Several files of one kind in a folder become a pattern, unless that covers others too."""
    # The `*` of such a pattern also reaches into the folders below.
    others = set(tree.files()).difference(paths)
    mixed = {(folder, _ending(path)) for path in others for folder in folders_above(path)}
    patterns: list[str] = []
    kinds = group(((posixpath.dirname(path), _ending(path)), path) for path in paths)
    for (folder, ending), alike in kinds.items():
        if folder and ending and len(alike) > 1 and (folder, ending) not in mixed:
            patterns.append(posixpath.join(glob.escape(folder), f"*{glob.escape(ending)}"))
        else:
            patterns += map(glob.escape, alike)
    return patterns


def _ending(path: str) -> str:
    _, dot, ending = posixpath.basename(path).rpartition(".")
    return dot + ending if dot else ""
