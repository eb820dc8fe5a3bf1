"""The change's policy, the base's, and the one that rules."""

import posixpath
from contextlib import suppress
from dataclasses import field, replace

from zonegate.model.classes import dataclass
from zonegate.model.errors import BadInput
from zonegate.model.settings import Source, ZoneSpec
from zonegate.policy.find import NAMES, places_to_look
from zonegate.policy.load import load_policy, load_usable_part, read_policy
from zonegate.policy.policy import Policy, read_options
from zonegate.revisions.comparison import Comparison
from zonegate.sources.tree import Tree, is_inside


@dataclass
class Policies:
    proposed: Policy
    ruling: Policy
    earlier: Policy | None = None  # the base's
    notes: list[str] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)


def load_policies(comparison: Comparison) -> Policies:
    base, path = comparison.base, comparison.policy_path
    before = base.tree if base else None
    proposed = load_policy(comparison.policy_text, path, comparison.visible, before=before)
    policies = Policies(proposed, proposed)
    try:
        policies.earlier = policy_of(before, comparison, proposed) if before else None
    except BadInput as error:
        problem = f"Changes to the policy: the base's does not load ({error.problems[0]})."
        policies.not_compared.append(problem)
    if comparison.request.base_rules:
        _let_the_base_rule(policies, comparison)
    return policies


def policy_of(tree: Tree, comparison: Comparison, proposed: Policy) -> Policy | None:
    """The proposed policy as another revision has it, wherever it stood there."""
    usual = [proposed.path]
    if posixpath.basename(proposed.path) in NAMES:  # a nearer one, or the other spelling
        folder = posixpath.dirname(proposed.path)
        places = places_to_look(comparison.head, comparison.request.policy)
        usual = [place for place in places if is_inside(place, folder)]
    if path := next(filter(tree.exists, usual), None):
        return _load(tree, path, proposed)

    names, others = {*NAMES, posixpath.basename(proposed.path)}, []
    for path in (path for path in tree.files() if posixpath.basename(path) in names):
        with suppress(BadInput):
            others.append(_load(tree, path, proposed))
    shared = {other.path: other.by_key.keys() & proposed.by_key.keys() for other in others}
    best = max(others, key=lambda other: len(shared[other.path]), default=None)
    if not best or not shared[best.path]:
        return None
    if comparison.head.exists(best.path):  # it goes on to gate its other zones
        return replace(best, zones=[spec for spec in best.zones if spec.key in shared[best.path]])
    return best


def _load(tree: Tree, path: str, proposed: Policy) -> Policy:
    return load_usable_part(read_policy(tree, path), path, tree).with_views_of(proposed)


def _let_the_base_rule(policies: Policies, comparison: Comparison) -> None:
    """A change cannot set the terms on which it is judged."""
    proposed = policies.proposed
    places = places_to_look(comparison.head, comparison.request.policy)
    for name, tree in comparison.ruling_trees():
        try:
            nearest = next(filter(tree.exists, places), "")
            rules = (
                _load(tree, nearest, proposed) if nearest else policy_of(tree, comparison, proposed)
            )
        except BadInput as error:
            raise BadInput(*(f"in the base, {problem}" for problem in error.problems)) from None
        if rules:
            policies.ruling = _applied(rules, proposed, comparison.visible)
            policies.earlier = policies.earlier or rules
            if rules.path != proposed.path or comparison.request.base_dir:
                policies.notes.append(f"The policy that rules is {rules.path} of {name}.")
            return
    lack = (
        "No base policy is found" if comparison.base else "There is no base, and so no base policy"
    )
    policies.notes.append(f"{lack}: the change is judged by its own policy.")


def _applied(rules: Policy, proposed: Policy, head: Tree) -> Policy:
    """The base's terms, for the zones of both policies and the files that will be served."""
    has_moved = not head.exists(rules.path)
    paths = [rules.path, proposed.path] if has_moved else [rules.path]
    loaded = (load_usable_part(rules.text, path, head) for path in dict.fromkeys(paths))
    matched = [policy.with_views_of(proposed) for policy in loaded]
    zones = {spec.key: spec for policy in (*matched, rules) for spec in policy.zones}
    for spec in proposed.zones:
        terms = zones.get(spec.key) or replace(spec, settings=rules.settings)
        zones[spec.key] = _with_source_of(terms, spec, paths[-1])
    earlier = [entry for policy in matched for entry in policy.sources]
    entries = {
        entry.source: _with_source_of(_terms_of(entry, earlier, rules), entry, paths[-1])
        for entry in proposed.sources
    }
    zones |= {key: _with_additions_from(entries, spec) for key, spec in zones.items()}
    return replace(
        rules,
        path=paths[-1],
        sources=list(entries.values()),
        zones=[rules.with_zone(spec) for spec in zones.values()],
        excluded_files={path for policy in matched for path in policy.excluded_files},
    )


def _terms_of(entry: ZoneSpec, earlier: list[ZoneSpec], rules: Policy) -> ZoneSpec:
    """One source may be listed once for each set of variables."""
    same_path = [each for each in earlier if each.file == entry.file]
    same = (each for each in same_path if each.source == entry.source)
    return next(same, same_path[0]) if same_path else replace(entry, settings=rules.settings)


def _with_additions_from(entries: dict[Source | None, ZoneSpec], spec: ZoneSpec) -> ZoneSpec:
    if not (source := spec.source) or not source.additions:
        return spec
    ruled = {proposed: entry.source for proposed, entry in entries.items()}
    additions = tuple(ruled.get(part) or part for part in source.additions)
    return replace(spec, source=source._replace(additions=additions))


def _with_source_of(terms: ZoneSpec, proposed: ZoneSpec, policy: str) -> ZoneSpec:
    """The change says where a zone's files are, and the base how they are read."""
    if not (source := proposed.source):
        return terms
    given = source.options
    options = read_options(terms.settings, policy)._replace(
        include_dir=given.include_dir, maps_absolute_includes=given.maps_absolute_includes
    )
    source = source._replace(options=options)
    return replace(terms, source=source, view_in_source=proposed.view_in_source)
