"""The change does not weaken the policy unseen.

A pull request can edit the policy that judges it. This case lists what it loosens. The base's
policy sets its level and its waivers, so the change cannot silence it.
"""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

from zonegate.cases import catalog
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.findings import Blocks, Tag
from zonegate.model.levels import WARNING, Level
from zonegate.model.settings import Waiver, ZoneSpec
from zonegate.views.change import Change

WEAKENED = Tag(
    "CHANGE_POLICY_WEAKENED",
    WARNING,
    "This change loosens the policy: {changes}.",
    "Have a reviewer confirm that each of these is meant.",
    blocks=Blocks.BY_BASE_POLICY,
)

# For each plain setting: whether going from the old value to the new one checks less.
LOOSER: dict[str, Callable[[Any, Any], bool]] = {
    "fail_on": lambda old, new: new > old,
    "existing": lambda old, new: (old, new) == ("block", "report"),
    "old_refusals": lambda old, new: (old, new) == ("block", "report"),
    "accepted_serial_difference": lambda old, new: new > old,
    "ttl": lambda old, new: new.min < old.min or new.max > old.max,
    "internal": lambda old, new: new > old,
    "hidden_primary": lambda old, new: new > old,
    "lenient": lambda old, new: new > old,
    "server": lambda old, new: old != new and (bool(old) or new != "bind"),
    "check_names": lambda old, new: old != new and new != "fail",
    "serial": lambda old, new: old != new == "auto",
    "mass_deletion": lambda old, new: any(n > o for o, n in zip(old, new, strict=True)),
}
LOOSER_WHEN_LONGER = (
    "soa_groups", "substitutions", "provider_types", "external_includes", "variables",
    "variable_files", "managed_elsewhere", "zone_ids",
)  # fmt: skip


@case(Judges.CHANGE, runs=Runs.ALWAYS)
async def check(change: Change) -> Findings:
    old, new = change.pair.before, change.pair.after
    if old is None:
        return
    if new is None and old.source and not old.source.zone and not change.pair.head.sources.has(old):
        return  # its source has dropped it, and not the policy
    if new is None:
        changes = [f"the zone {old.name} is dropped"]
    else:
        changes = [*_settings(old, new), *_levels(old, new), *_scope(old, new), *_rules(old, new)]
        changes += [f"{w.tag} is waived" for w in new.waivers if _is_new(w, old.waivers)]
    if changes:
        yield WEAKENED(at=(new or change.pair.spec).location, changes=changes)


def _settings(old: ZoneSpec, new: ZoneSpec) -> Iterator[str]:
    for key, is_looser in LOOSER.items():
        before, after = getattr(old.settings, key), getattr(new.settings, key)
        if is_looser(before, after):
            yield f"`{key}` goes from {_spell(before)} to {_spell(after)}"
    for key in LOOSER_WHEN_LONGER:
        if set(getattr(new.settings, key)) - set(getattr(old.settings, key)):
            yield f"`{key}` gains an entry"
    for key, before in old.settings.thresholds._asdict().items():
        after = getattr(new.settings.thresholds, key)
        if after < before if key.endswith("_min") else after > before:
            yield f"`{key}` goes from {before} to {after}"


def _levels(old: ZoneSpec, new: ZoneSpec) -> Iterator[str]:
    for case_id, tag in sorted({*old.settings.severity, *new.settings.severity}):
        default = catalog.cases_named(case_id)[0].tags[tag].level
        before = old.settings.severity.get((case_id, tag), default)
        after = new.settings.severity.get((case_id, tag), default)
        if before is not None and (after is None or after < before):
            yield f"{tag} goes from {_spell(before)} to {_spell(after)}"
        elif (case_id, tag) not in new.settings.severity and (before or 0) >= old.settings.fail_on:
            yield f"{tag} is no longer named under `severity`"


def _scope(old: ZoneSpec, new: ZoneSpec) -> Iterator[str]:
    still_run = catalog.chosen_cases(new.settings)
    if skipped := [c.id for c in catalog.chosen_cases(old.settings) if c not in still_run]:
        yield f"{', '.join(skipped)} will not run"
    if old.live and not new.live:
        yield "the live servers are no longer tested"
    if old.file and not new.file:
        yield "the zone's file is no longer checked"
    for key in ("leave_out", "generated"):
        if added := [each for each in getattr(new, key) if each not in getattr(old, key)]:
            yield f"`{key}` gains {', '.join(added)}"
    if new.ns and not old.ns:
        yield "`ns` takes the place of the real delegation"
    if new.ds and not old.ds and not new.ns:
        yield "`ds` takes the place of the parent's DS records"
    if old.network.trust_anchor != new.network.trust_anchor:
        yield "the trust anchor changes"
    if (old.network.hints, old.network.port) != (new.network.hints, new.network.port):
        yield "the root servers or the port change"
    for family in ("ipv4", "ipv6"):
        order = (False, None, True)
        if order.index(getattr(new.network, family)) < order.index(getattr(old.network, family)):
            yield f"`{family}` is no longer required, or is switched off"


def _rules(old: ZoneSpec, new: ZoneSpec) -> Iterator[str]:
    kept = dict.fromkeys(new.settings.rules)
    for rule in old.settings.rules:
        if rule in kept or not rule.may_apply_to(old.name):
            continue
        if not any(other.implies(rule, old.name) for other in kept):
            fate = "loosened" if str(rule) in map(str, kept) else "dropped"
            yield f"the rule `{rule}` is {fate}" + (f" ({rule.reason})" if rule.reason else "")


def _is_new(waiver: Waiver, earlier: tuple[Waiver, ...]) -> bool:
    until = waiver.until or date.max
    return not any(waiver.covers <= w.covers and until <= (w.until or date.max) for w in earlier)


def _spell(value: object) -> str:
    if isinstance(value, Level):
        return value.name.lower()
    return "off" if value is None else str(value) or "its default"
