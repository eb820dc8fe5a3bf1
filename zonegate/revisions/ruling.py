"""Letting the base's policy rule, so that a change cannot set the terms on which it is judged."""

from dataclasses import replace

from zonegate.model.settings import ZoneSpec
from zonegate.policy.load import Policy
from zonegate.sources.tree import Tree


def ruling_policy(base: Policy, proposed: Policy, tree: Tree) -> Policy:
    """The base's policy, with the zones that the change adds and the files that it moves."""
    zones = {spec.name: spec for spec in base.zones}
    for spec in proposed.zones:
        old = zones.get(spec.name)
        if old is None:
            zones[spec.name] = under_top_level(spec, base)
        elif spec.file and not (old.file and tree.exists(old.file)):
            zones[spec.name] = replace(old, file=spec.file, options=spec.options)
    return replace(base, zones=[replace(spec, trusts_comments=False) for spec in zones.values()])


def under_top_level(spec: ZoneSpec, policy: Policy) -> ZoneSpec:
    """A zone that the policy does not list is judged by its top-level settings."""
    waivers = tuple(waiver for waiver in policy.waivers if waiver.zone in (None, spec.name))
    return replace(spec, settings=policy.settings, waivers=waivers, network=policy.network)
