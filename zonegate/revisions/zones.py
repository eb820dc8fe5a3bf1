"""The policy and its zones as the change has them, beside those of its base."""

import posixpath
from dataclasses import dataclass, replace
from typing import NamedTuple

from zonegate.model.errors import BadInput
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.settings import ZonePair, ZoneSpec
from zonegate.policy.find import NAMES
from zonegate.policy.load import Policy, load_policy, read_policy
from zonegate.revisions.ruling import ruling_policy, under_top_level
from zonegate.sources.tree import Tree
from zonegate.views.zone_set import ZoneSet


class Base(NamedTuple):
    tree: Tree
    label: str


@dataclass
class Revisions:
    policy: Policy
    head: ZoneSet
    base: ZoneSet | None
    pairs: list[ZonePair]
    notes: list[str]  # what could not be compared


def compare(
    text: str, path: str, tree: Tree, base: Base | None, *, base_rules: bool = False
) -> Revisions:
    policy = proposed = load_policy(text, path, tree, before=base.tree if base else None)
    if base is None:
        pairs = [ZonePair(spec, after=spec) for spec in policy.zones]
        return Revisions(policy, ZoneSet(tree, policy.zones), None, pairs, [])

    earlier, notes = None, []
    try:
        earlier = _own_policy(base.tree, path)
    except BadInput as error:
        if base_rules:
            raise BadInput(*(f"in the base, {problem}" for problem in error.problems)) from None
        notes.append(f"Changes to the policy: the base's does not load ({error.problems[0]}).")
    if base_rules and earlier:
        policy = ruling_policy(earlier, proposed, tree)

    # Where the base's policy names no file for a zone, the file may have been there all the same.
    specs = _by_name(policy)
    old = _by_name(earlier or load_policy(text, path, base.tree, lenient=True))
    specs |= {name: spec for name, spec in old.items() if spec.file or name not in specs}
    head = ZoneSet(tree, policy.zones)
    before, after = old if earlier else {}, _by_name(proposed)
    pairs = [ZonePair(spec, before.get(spec.name), after.get(spec.name)) for spec in policy.zones]
    for name in [name for name in specs if name not in head.specs]:
        spec = replace(under_top_level(specs[name], policy), location=Location(path, 1))
        pairs.append(ZonePair(spec, before.get(name), is_listed=False))
    return Revisions(policy, head, ZoneSet(base.tree, specs.values(), twin=head), pairs, notes)


def _by_name(policy: Policy) -> dict[Name, ZoneSpec]:
    return {spec.name: spec for spec in policy.zones}


def _own_policy(tree: Tree, head_path: str) -> Policy | None:
    folder, name = posixpath.split(head_path)
    paths = [head_path, *(posixpath.join(folder, other) for other in NAMES if name in NAMES)]
    path = next(filter(tree.exists, paths), None)
    return load_policy(read_policy(tree, path), path, tree, lenient=True) if path else None
