"""The text of a first policy."""

import io
from typing import Any

from ruamel.yaml import YAML

from zonegate.formats.found import Found
from zonegate.model.groups import group
from zonegate.model.names import Name
from zonegate.onboarding.file_patterns import leave_out_patterns, zone_entries
from zonegate.onboarding.survey import Survey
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

Keys = dict[str, Any]


def first_policy(tree: Tree, survey: Survey, live_only: list[Name], settings: Keys) -> str:
    zones = [zone for zone in survey.zones.values() if zone.path]
    of_sources = [zone for zone in survey.zones.values() if not zone.path]
    # What holds for all files need not hold for the other sources.
    shared = Found("") if survey.sources else _hoist(zones)
    keys = {**settings, "severity": {**settings.get("severity", {}), NOT_LISTED: "error"}}
    keys |= shared.keys
    if survey.never_gated:
        keys["leave_out"] = leave_out_patterns(tree, survey.never_gated)
    lines = [*_yaml(keys, TOP_LEVEL_WHY | shared.evidence), "zones:"]
    for entry, evidence in zone_entries(tree, zones, set(survey.never_gated)):
        lines += _yaml([entry], evidence)
    with_settings = [zone for zone in of_sources if zone.keys.keys() - {"view"}]
    for found in (*survey.sources, *with_settings):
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
    for key, having in group((key, zone) for zone in zones for key in zone.keys).items():
        values, evidence = [zone.keys[key] for zone in having], having[0].evidence.get(key, "")
        is_alike = values.count(values[0]) == len(zones)
        if key == "substitutions":
            shared.set(key, {old: new for value in values for old, new in value.items()}, evidence)
        elif key in ("provider_types", "external_includes"):
            shared.set(key, sorted({name for value in values for name in value}), evidence)
        elif key in SHARED_IF_ALIKE and is_alike and (len(zones) > 1 or key == "server"):
            shared.set(key, values[0], evidence)
    for zone in zones:
        zone.keys = {key: value for key, value in zone.keys.items() if key not in shared.keys}
    return shared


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
