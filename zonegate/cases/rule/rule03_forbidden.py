"""No name has an answer that a rule forbids.

It makes no difference whether the answer comes from the name's own record, a wildcard or an alias.
An alias that leaves the policy's files is a breach only if the rule forbids aliases too.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.rule.rules import (
    about,
    answering,
    follows_aliases_out,
    not_told,
    rules_with_names,
)
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR
from zonegate.model.rules import Rule
from zonegate.views.answers.trail import UNTOLD, Trail
from zonegate.views.file import FileZone

FORBIDDEN = Tag(
    "RULE_FORBIDDEN",
    ERROR,
    "{owner} has {types} records{source}, which a rule forbids. {why}",
    "Remove the record, or have the rule changed.",
    subject=("rule", "owner", "types"),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    untold = []
    for rule, names in rules_with_names(zone, "forbid"):
        for name in names:
            trail = zone.answers.trail(name)
            if finding := _breach(zone, rule, trail):
                yield finding
            elif _is_open(rule, trail):
                untold.append(name)
    if untold:
        raise not_told(untold)


def _breach(zone: FileZone, rule: Rule, trail: Trail) -> Finding | None:
    first = trail.steps[0]
    types = [rule.type] if rule.type else {record.type for record in first.records} & trail.types
    if not (records := answering(zone, trail, types)):
        return None
    return FORBIDDEN(
        at=[*records, *trail.aliases],
        owner=first.name,
        types=[record.type for record in records],
        source="" if records[0].name == first.name else f" through {records[0].name}",
        **about(rule),
    )


def _is_open(rule: Rule, trail: Trail) -> bool:
    """Whether the files leave the answer untold."""
    if not rule.type or not follows_aliases_out(rule):
        return False
    return trail.answer(rule.type).ending in UNTOLD
