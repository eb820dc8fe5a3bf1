"""What the cases about rules share."""

from collections.abc import Iterable, Iterator
from typing import TypedDict

from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag, listing
from zonegate.model.levels import WARNING
from zonegate.model.names import Name, is_below
from zonegate.model.records import ADDRESS_TYPES, FLATTENED_TYPES, SIGNING_TYPES, Record
from zonegate.model.rules import Rule, Verb
from zonegate.model.settings import ZoneSpec
from zonegate.views.answers.trail import Trail
from zonegate.views.file import FileZone
from zonegate.views.zone_set import ZoneSet

NOT_CHECKED = Tag(
    "RULE_NOT_CHECKED",
    WARNING,
    "The rule `{rule}` cannot be checked for {owner}, as {cause}. {why}",
    "Have a reviewer confirm that the name still keeps to the rule.",
    subject=("rule", "owner", "cause"),
)


class About(TypedDict):
    rule: str
    reason: str
    why: str


def about(rule: Rule) -> About:
    """The arguments that tell which rule speaks, and why."""
    why = f"The rule is at {rule.location}."
    if rule.reason:
        why = f"The rule's reason: {rule.reason.removesuffix('.')}."
    return About(rule=str(rule), reason=rule.reason, why=why)


def rules_for(spec: ZoneSpec, verb: Verb, zones: ZoneSet | None = None) -> list[Rule]:
    """Where a zone below has the same rule for the same name, that one judges it."""

    def is_left_to_another(rule: Rule) -> bool:
        name = rule.only_name(spec.name) if rule.name.endswith(".") else None
        holder = zones.zone_of(name) if zones and name else None
        return bool(holder and is_below(holder.name, spec.name) and rule in holder.settings.rules)

    rules = (r for r in spec.settings.rules if r.verb == verb and r.may_apply_to(spec.name))
    return [rule for rule in dict.fromkeys(rules) if not is_left_to_another(rule)]


def rules_with_names(zone: FileZone, verb: Verb) -> Iterator[tuple[Rule, list[Name]]]:
    """Each such rule for the zone, with the names that it covers."""
    for rule in rules_for(zone.spec, verb, zone.zone_set):
        yield rule, _covered_names(zone, rule)


def _covered_names(zone: FileZone, rule: Rule) -> list[Name]:
    """A single name may get its answer from a wildcard. A pattern covers the zone's own names."""
    if name := rule.only_name(zone.name):
        return [name]
    data = zone.data
    names = (name for name in {**data.nodes, **data.unknown} if rule.covers(name, zone.name))
    return [name for name in names if _is_own(zone, name)]


def _is_own(zone: FileZone, name: Name) -> bool:
    diversion = zone.data.diversion(name)
    node = zone.data.nodes.get(name)
    is_only_signing = node and all(record.type in SIGNING_TYPES for record in node)
    return not is_only_signing and (not diversion or diversion.name == name)


def answering(zone: FileZone, trail: Trail, types: Iterable[str]) -> list[Record]:
    """What the questions of these types get. A delegation counts, whoever has the zone below."""
    name, types = trail.steps[0].name, set(types)
    answers = (trail.answer(rdtype) for rdtype in sorted(types & trail.types))
    records = [r for answer in answers if answer.ending == "records" for r in answer.records]
    delegation = zone.data.get(name, "NS") if "NS" in types else []
    return list(dict.fromkeys([*records, *delegation]))


def follows_aliases_out(rule: Rule) -> bool:
    """Whether an alias to an outside name may be there for the sake of the rule's type."""
    return rule.is_named or rule.type in ("", *ADDRESS_TYPES, "CNAME", *FLATTENED_TYPES)


def not_told(names: Iterable[Name]) -> NotTested:
    shown = listing(list(dict.fromkeys(names)))
    return NotTested(f"a rule covers names whose answers the files do not give: {shown}")
