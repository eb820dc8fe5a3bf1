"""The text of a first policy."""

import glob
import io
import posixpath
import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import Any

from ruamel.yaml import YAML

from zonegate.formats import format_of
from zonegate.formats.found import Found
from zonegate.model.groups import group
from zonegate.model.names import Name, parse_name
from zonegate.model.settings import Source
from zonegate.onboarding.survey import Survey
from zonegate.policy.patterns import PLACEHOLDER, matches
from zonegate.policy.policy import NOT_LISTED
from zonegate.report.safe_text import printable
from zonegate.sources.tree import Tree

HEAD = """\
# The zones that `zonegate check` gates. `zonegate explain TAG` says what a finding means.
#
# `severity` changes a tag's level, or turns it `off`. To accept one finding:
# waivers:
#   - {tag: DS07_NOT_SIGNED, reason: not signed yet}
"""
TOP_LEVEL_WHY = {
    NOT_LISTED: "a changed zone file that is not listed below blocks",
    "leave_out": "files that look like zones, and are not to be gated",
}
SHARED_IF_ALIKE = ("server", "include_dir", "serial", "internal", "variables", "variable_files")
EXCEPTIONS = ("internal", "skip", "severity", "old_refusals")
MOST_STRANGERS = 5  # files that a pattern fits, and would take for zones that they are not

Keys = dict[str, Any]


def first_policy(tree: Tree, survey: Survey, live_only: list[Name], settings: Keys) -> str:
    zones = [zone for zone in survey.zones.values() if zone.path]
    of_sources = [zone for zone in survey.zones.values() if not zone.path]
    # What holds for all files need not hold for the other sources.
    shared = Found("") if survey.sources else _hoist(zones)
    keys = {**settings, "severity": {**settings.get("severity", {}), NOT_LISTED: "error"}}
    keys |= shared.keys
    if survey.never_gated:
        keys["leave_out"] = _globs(tree, survey.never_gated)
    lines = [*_yaml(keys, TOP_LEVEL_WHY | shared.evidence), "zones:"]
    for entry, evidence in _entries(tree, zones, set(survey.never_gated)):
        lines += _yaml([entry], evidence)
    for found in (*survey.sources, *(zone for zone in of_sources if zone.keys.keys() - {"view"})):
        lines += _yaml([found.entry], found.evidence)
    filed = {name for name, _ in survey.zones}
    if unfiled := [name for name in live_only if name not in filed]:
        lines += _yaml(unfiled, {})
    if survey.left_out:
        lines += ["", "# Left out, and so not checked:"]
        lines += [printable(f"#   {path}: {why}", 300) for path, why in survey.left_out.items()]
    return HEAD + "\n".join(["", *lines, ""])


def _hoist(zones: list[Found]) -> Found:
    """Move to the top level what all zones say, or what cannot hurt those that do not."""
    shared = Found("")
    for key in dict.fromkeys(key for zone in zones for key in zone.keys):
        having = [zone for zone in zones if key in zone.keys]
        values, evidence = [zone.keys[key] for zone in having], having[0].evidence.get(key, "")
        is_alike = len(values) == len(zones) == values.count(values[0])
        if key == "substitutions":
            shared.set(key, {old: new for value in values for old, new in value.items()}, evidence)
        elif key in ("provider_types", "external_includes"):
            shared.set(key, sorted({name for value in values for name in value}), evidence)
        elif key in SHARED_IF_ALIKE and is_alike and (len(zones) > 1 or key == "server"):
            shared.set(key, values[0], evidence)
    for zone in zones:
        zone.keys = {key: value for key, value in zone.keys.items() if key not in shared.keys}
    return shared


def _entries(
    tree: Tree, zones: list[Found], left_out: set[str]
) -> Iterator[tuple[Keys, dict[str, str]]]:
    """A pattern wherever one fits, so that a zone added later is gated too."""
    singles = []
    gated = {(zone.path, zone.name) for zone in zones}
    for (pattern, _), fitting in group(((_pattern(z), z.view), z) for z in zones).items():
        by_keys = group((repr(zone.keys), zone) for zone in fitting)
        # A later zone gets these keys, so one zone's exception must not become the rule.
        usual = max(by_keys.values(), key=_fitness_as_the_rule)
        own = {zone.path for zone in usual} | left_out
        fits = (
            Source(path, text.lower()) for path, text in matches(tree, pattern) if path not in own
        )
        others = {s.path: s.zone for s in fits if format_of(tree, s).is_zone(tree, s)}
        strangers = len(others.items() - gated)
        is_tidy = strangers <= min(MOST_STRANGERS, len(fitting) // 2 + 1)
        if pattern and is_tidy and all(map(_is_name, others.values())):
            exclude = {"exclude": sorted(others.values())} if others else {}
            yield {"files": pattern, **exclude, **usual[0].keys}, usual[0].evidence
            singles += [zone for zone in fitting if zone.path not in own]
        else:
            singles += fitting
    yield from ((zone.entry, zone.evidence) for zone in singles)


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


def _globs(tree: Tree, paths: list[str]) -> list[str]:
    """Several files of one kind in a folder become a pattern, unless that covers zones too."""
    globs: list[str] = []
    kinds = group(((posixpath.dirname(p), posixpath.splitext(p)[1]), p) for p in paths)
    for (folder, ending), alike in kinds.items():
        pattern = posixpath.join(glob.escape(folder), f"*{glob.escape(ending)}")
        is_of_their_own = all(path in alike for path in tree.files() if fnmatchcase(path, pattern))
        is_usable = folder and ending and len(alike) > 1 and is_of_their_own
        globs += [pattern] if is_usable else map(glob.escape, alike)
    return globs


def _yaml(data: Keys | list[Any], evidence: dict[str, str]) -> list[str]:
    yaml, text = YAML(), io.StringIO()
    yaml.indent(sequence=4, offset=2)
    yaml.width = 4096
    yaml.dump(data, text)
    lines = []
    for line in text.getvalue().splitlines():
        why = evidence.get(line.strip().partition(":")[0])
        lines.append(f"{line} # {printable(why, 200)}" if why else line)
    return lines
