"""The text of a first policy."""

import glob
import io
import posixpath
from collections.abc import Iterator
from typing import Any

from ruamel.yaml import YAML

from zonegate.formats.found import Found
from zonegate.model.groups import group
from zonegate.model.names import Name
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
WHY = {
    "substitutions": "placeholders that the deployment fills in",
    "provider_types": "types that only the DNS provider knows",
    "include_dir": "where $INCLUDE finds its files",
    "serial": "the serial is set at deployment",
    "internal": "not delegated, and may have private addresses",
    "lenient": "as in octoDNS's configuration",
}
TOP_LEVEL_WHY = {
    NOT_LISTED: "a changed zone file that is not listed below blocks",
    "leave_out": "files that look like zones, and are not to be gated",
}
MOST_EXCLUDED = 5


def first_policy(
    tree: Tree, survey: Survey, live_only: list[Name], settings: dict[str, Any]
) -> str:
    zones = list(survey.zones.values())
    shared = _hoist(zones)
    entries = [*_entries(tree, zones), *(name for name in live_only if name not in survey.zones)]
    keys = {**settings, "severity": {**settings.get("severity", {}), NOT_LISTED: "error"}, **shared}
    if survey.never_gated:
        keys["leave_out"] = [glob.escape(path) for path in survey.never_gated]
    lines = _yaml({**keys, "zones": entries}).splitlines()
    for number, line in enumerate(lines):
        if why := (WHY | TOP_LEVEL_WHY).get(line.strip().partition(":")[0]):
            lines[number] = f"{line} # {why}"
    if survey.left_out:
        lines += ["", "# Left out, and so not checked:"]
        lines += [printable(f"#   {path}: {why}", 300) for path, why in survey.left_out.items()]
    return HEAD + "\n".join(["", *lines, ""])


def _hoist(zones: list[Found]) -> dict[str, Any]:
    """Move to the top level what all zones say, or what cannot hurt those that do not."""
    shared: dict[str, Any] = {}
    for key in WHY:
        values = [zone.keys[key] for zone in zones if key in zone.keys]
        if values and key == "substitutions":
            shared[key] = {old: new for value in values for old, new in value.items()}
        elif values and key == "provider_types":
            shared[key] = sorted({name for value in values for name in value})
        elif len(values) == len(zones) > 1 and values.count(values[0]) == len(values):
            shared[key] = values[0]
    for zone in zones:
        zone.keys = {key: value for key, value in zone.keys.items() if key not in shared}
    return shared


def _entries(tree: Tree, zones: list[Found]) -> Iterator[dict[str, Any]]:
    """A pattern wherever one fits, so that a zone added later is gated too."""
    for (pattern, _), alike in group(((_pattern(z), repr(z.keys)), z) for z in zones).items():
        names = {zone.name for zone in alike}
        others = (
            sorted({text.lower() for _, text in matches(tree, pattern)} - names) if pattern else []
        )
        is_tidy = len(others) <= min(MOST_EXCLUDED, len(alike) // 2)
        if pattern and is_tidy and all(map(_is_name, others)):
            yield {"files": pattern, **({"exclude": others} if others else {}), **alike[0].keys}
        else:
            entries = {repr(zone.entry): zone.entry for zone in alike}  # one source may have many
            yield from entries.values()


def _pattern(zone: Found) -> str:
    folder, name = posixpath.split(zone.path)
    pattern = posixpath.join(folder, name.replace(zone.name, PLACEHOLDER, 1))
    # A bare placeholder would take any file that is added later for a zone.
    is_usable = pattern.count(PLACEHOLDER) == 1 and "*" not in pattern and pattern != PLACEHOLDER
    return pattern if is_usable and not zone.policy_key else ""


def _is_name(text: str) -> bool:
    return all(label.replace("-", "").replace("_", "").isalnum() for label in text.split("."))


def _yaml(keys: dict[str, Any]) -> str:
    yaml, text = YAML(), io.StringIO()
    yaml.indent(sequence=4, offset=2)
    yaml.width = 4096
    yaml.dump(keys, text)
    return text.getvalue()
