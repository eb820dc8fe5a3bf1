"""The search through a repository for its zones."""

import re
from dataclasses import field

from zonegate import formats
from zonegate.formats.found import Found
from zonegate.model.classes import dataclass
from zonegate.model.groups import group
from zonegate.model.remainder import Remainder
from zonegate.model.settings import ReadOptions, Source, ZoneKey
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
    sources: list[Found] = field(default_factory=list)  # those that name their zones themselves
    remainders: list[Remainder] = field(default_factory=list)  # of those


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
    zones = [found for found in everything if not found.problem and not found.policy_key]
    _name_views(zones)
    for found in zones:
        earlier = survey.zones.setdefault((found.name, found.view), found)
        if earlier.path != found.path:
            survey.left_out[found.path] = f"{found.name} is taken from {earlier.path}"
    for found in {found.path: found for found in everything if found.policy_key}.values():
        _add_source(tree, found, survey)
    survey.left_out |= {f.path: f.problem for f in everything if f.problem and not f.is_unused}
    survey.never_gated = [found.path for found in everything if not found.can_be_listed]
    return survey


def _add_source(tree: Tree, found: Found, survey: Survey) -> None:
    source = Source(found.path, policy_key=found.policy_key)
    files, remainder = formats.read_whole(tree, source)
    if guesses := {key: name for key, name in remainder.unnamed.items() if name}:
        found.set("zone_ids", guesses, "guessed from the records' names, so check them")
        options = ReadOptions(zone_ids=tuple(guesses.items()))
        files, remainder = formats.read_whole(tree, source._replace(options=options))
    for key, file in files.items():
        earlier = survey.zones.get(key)
        if earlier and (earlier.path or file.is_partial):
            continue
        zone = survey.zones[key] = Found("", file.name, file=file)
        zone.set("view", file.view, "")
        if not file.is_internal:
            zone.note_content(file)
    survey.sources.append(found)
    survey.remainders.append(remainder)


def _name_views(zones: list[Found]) -> None:
    """Where no configuration tells a zone's files apart, their paths or their addresses may."""
    by_name = group((zone.name, zone) for zone in zones if not zone.view).values()
    in_several_files = [same for same in by_name if len({zone.path for zone in same}) > 1]
    if any(len(set(map(_view_in_path, same))) > 1 for same in in_several_files):
        for zone in zones:
            zone.set("view", _view_in_path(zone), "from the file's path")
    for same in in_several_files:
        internal = [zone for zone in same if "internal" in zone.keys]
        if len(internal) < len(same) and not any(zone.view for zone in same):
            for zone in internal:
                zone.set("view", "internal", "another file has this zone for the public")


def _view_in_path(zone: Found) -> str:
    found = _VIEW_IN_A_PATH.search(zone.path.lower().replace(zone.name, "", 1))
    return found[1] if found else ""
