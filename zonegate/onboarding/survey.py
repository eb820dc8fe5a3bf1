"""The search through a repository for its zones."""

import re
from dataclasses import dataclass, field

from zonegate import formats
from zonegate.formats.found import Found
from zonegate.model.groups import group
from zonegate.model.settings import ZoneKey
from zonegate.sources.tree import Tree, Unreadable

_VIEW_IN_A_PATH = re.compile(
    r"(?<![a-z])(in(?:ternal|side|t)|ex(?:ternal|t)|outside|public|private|[lw]an|dmz|vpn|guest)"
    r"(?![a-z])"
)


@dataclass
class Survey:
    zones: dict[ZoneKey, Found] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)  # each path, and why
    never_gated: list[str] = field(default_factory=list)  # the paths that cannot be listed


def survey_of(tree: Tree) -> Survey:
    survey = Survey()
    paths = [path for path in tree.files() if not path.startswith(".")]
    for path in paths:
        try:
            tree.resolve(path)
        except Unreadable as refusal:
            survey.left_out[path] = f"it {refusal}"
        for found in formats.declared(tree, path):
            if found.problem:
                survey.left_out[f"{found.name} in {path}"] = found.problem
    everything = list(formats.search(tree, paths))
    zones = [found for found in everything if not found.problem]
    _name_views(zones)
    for found in zones:
        if (earlier := survey.zones.setdefault((found.name, found.view), found)).path != found.path:
            survey.left_out[found.path] = f"{found.name} is taken from {earlier.path}"
    survey.left_out |= {f.path: f.problem for f in everything if f.problem and not f.is_unused}
    survey.never_gated = [found.path for found in everything if not found.can_be_listed]
    return survey


def _name_views(zones: list[Found]) -> None:
    """Where no configuration tells a zone's files apart, their paths or their addresses may."""
    by_name = group((zone.name, zone) for zone in zones if not zone.view).values()
    twins = [same for same in by_name if len({zone.path for zone in same}) > 1]
    if any(len(set(map(_view_in_path, same))) > 1 for same in twins):
        for zone in zones:
            zone.set("view", _view_in_path(zone), "from the file's path")
    for same in twins:
        if not any(zone.view for zone in same) and not all("internal" in z.keys for z in same):
            for zone in (zone for zone in same if "internal" in zone.keys):
                zone.set("view", "internal", "another file has this zone for the public")


def _view_in_path(zone: Found) -> str:
    found = _VIEW_IN_A_PATH.search(zone.path.lower().replace(zone.name, "", 1))
    return found[1] if found else ""
