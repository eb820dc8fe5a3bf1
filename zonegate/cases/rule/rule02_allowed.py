"""Answers hold only what a rule allows.

A name's answer is judged wherever in the policy's files its aliases lead. Where a rule names it and
the alias leaves those files, the alias's target must be allowed, or the rule cannot be checked.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.rule.rules import (
    NOT_CHECKED,
    about,
    answering,
    follows_aliases_out,
    not_told,
    rules_with_names,
)
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR
from zonegate.model.names import Name
from zonegate.model.records import ADDRESS_TYPES
from zonegate.model.rules import Rule
from zonegate.views.answers.trail import ELSEWHERE, UNTOLD, Trail
from zonegate.views.file import FileZone

NOT_ALLOWED = Tag(
    "RULE_NOT_ALLOWED",
    ERROR,
    "The {type} answer for {owners} is `{value}`, which is not among what a rule allows "
    "({allowed}). {why}",
    "Use a value that the rule allows, or have the rule changed.",
    subject=("rule", "owners", "type", "value"),
)


@case(Judges.FILE, shares=[NOT_CHECKED])
async def check(zone: FileZone) -> Findings:
    untold = []
    for rule, names in rules_with_names(zone, "allow"):
        trails = {name: zone.answers.trail(name) for name in names}
        for finding in _breaches(zone, rule, trails):
            yield finding
        for name, trail in trails.items():
            if not _is_open(zone, rule, trail):
                continue
            if rule.is_named and trail.aliases and trail.steps[-1].ending in ELSEWHERE:
                cause = f"it leads to {trail.steps[-1].name}, outside the policy's files"
                yield NOT_CHECKED(at=trail.aliases, owner=name, cause=cause, **about(rule))
            else:
                untold.append(name)
    if untold:
        raise not_told(untold)


def _breaches(zone: FileZone, rule: Rule, trails: dict[Name, Trail]) -> Iterator[Finding]:
    """One for each record, however many aliases lead to it."""
    by_record = group(
        (record, name)
        for name, trail in trails.items()
        for record in answering(zone, trail, rule.judged_types)
        if record.type in rule.judged_types and not rule.allows(record, zone.name)
    )
    for record, names in by_record.items():
        aliases = [alias for name in names for alias in trails[name].aliases[:1]]
        yield NOT_ALLOWED(
            at=[record, *aliases],
            owners=names,
            type=record.type,
            value=record.text[:200],
            allowed=rule.allowed(zone.name, as_names=record.has_target),
            **about(rule),
        )


def _is_open(zone: FileZone, rule: Rule, trail: Trail) -> bool:
    """Whether the files leave an answer untold, and lead to no name that the rule trusts."""
    types = [rule.type] if rule.type else []
    if not rule.type and rule.networks:
        types = list(ADDRESS_TYPES)
    if "CNAME" in types or not follows_aliases_out(rule):
        return False
    answers = [trail.answer(rdtype) for rdtype in types]
    if any(record.type not in types for each in answers for record in each.records):
        return True  # the provider makes them
    untold = (each for each in answers if each.ending in UNTOLD)
    return any(not rule.allows_target(each.name, zone.name) for each in untold)
