"""No name has an answer that a rule forbids.

It makes no difference whether the answer comes from the name's own record, a wildcard or an alias.
An alias that leaves the policy's files is a breach only if the rule forbids aliases too.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.rule.rules import (
    about,
    answering,
    covered_names,
    follows_aliases_out,
    not_told,
    rules_for,
)
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.views.answers.trail import UNTOLD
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
    for rule in rules_for(zone.spec, "forbid", zone.zone_set):
        for name in covered_names(zone, rule):
            trail = zone.answers.trail(name)
            own_types = {record.type for record in trail.steps[0].records} & trail.types
            if records := answering(zone, trail, [rule.type] if rule.type else own_types):
                owner = records[0].name
                yield FORBIDDEN(
                    at=[*records, *trail.aliases],
                    owner=name,
                    types=[record.type for record in records],
                    source="" if owner == name else f" through {owner}",
                    **about(rule),
                )
            elif (
                rule.type and follows_aliases_out(rule) and trail.answer(rule.type).ending in UNTOLD
            ):
                untold.append(name)
    if untold:
        raise not_told(untold)
