"""The policy and its zones as the change has them, beside those of its base."""

import posixpath
from dataclasses import dataclass, replace
from typing import NamedTuple

from zonegate.model.errors import BadInput
from zonegate.model.records import Location
from zonegate.model.settings import ZonePair, ZoneSpec
from zonegate.policy.find import NAMES
from zonegate.policy.load import Policy, load_policy, read_policy
from zonegate.sources.estate import Estate
from zonegate.sources.tree import Tree


class Base(NamedTuple):
    tree: Tree
    label: str


@dataclass
class Revisions:
    policy: Policy
    head: Estate
    base: Estate | None
    pairs: list[ZonePair]
    notes: list[str]  # what could not be compared


def compare(text: str, path: str, tree: Tree, base: Base | None) -> Revisions:
    policy = load_policy(text, path, tree, before=base.tree if base else None)
    head = Estate(tree, policy.zones)
    if base is None:
        return Revisions(policy, head, None, [ZonePair(spec) for spec in policy.zones], [])

    notes = []
    try:
        earlier = _own_policy(base.tree, path)
    except BadInput as error:
        earlier = {}
        notes.append(f"Changes to the policy: the base's does not load ({error.problems[0]}).")
    # Where the base's policy names no file for a zone, the file may have been there all the same.
    specs = {spec.name: spec for spec in policy.zones}
    if not earlier:
        specs |= {
            spec.name: spec for spec in load_policy(text, path, base.tree, lenient=True).zones
        }
    specs |= {name: spec for name, spec in earlier.items() if spec.file or name not in specs}
    estate = Estate(base.tree, specs.values(), twin=head)

    pairs = [ZonePair(spec, earlier.get(spec.name)) for spec in policy.zones]
    pairs += [
        ZonePair(_unlisted(spec, policy), earlier.get(name), is_listed=False)
        for name, spec in specs.items()
        if name not in head.specs
    ]
    return Revisions(policy, head, estate, pairs, notes)


def _own_policy(tree: Tree, head_path: str) -> dict[str, ZoneSpec]:
    """The zones of the base's policy; none if it has no policy."""
    folder, name = posixpath.split(head_path)
    paths = [head_path, *(posixpath.join(folder, other) for other in NAMES if name in NAMES)]
    if not (path := next(filter(tree.exists, paths), None)):
        return {}
    policy = load_policy(read_policy(tree, path), path, tree, lenient=True)
    return {spec.name: spec for spec in policy.zones}


def _unlisted(spec: ZoneSpec, policy: Policy) -> ZoneSpec:
    """A zone that the policy no longer lists is judged by its top level."""
    waivers = tuple(waiver for waiver in policy.waivers if waiver.zone in (None, spec.name))
    location = Location(policy.path, 1)
    return replace(spec, settings=policy.settings, waivers=waivers, location=location)
