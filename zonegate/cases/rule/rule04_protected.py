"""The answers that a rule protects do not change.

That holds for an edit anywhere on the way to the answer: at a wildcard, behind an alias, or in
another zone of the policy. The NS records of a delegation count as its name's. A TTL, the order of
records and the serial are no part of an answer.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.rule.rules import NOT_CHECKED, about, follows_aliases_out, rules_for
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR
from zonegate.model.results import OTHER_TYPES, RecordChange
from zonegate.model.rules import Rule
from zonegate.views.answers.compared import Altered, Compared
from zonegate.views.answers.trail import EMPTY, Answer
from zonegate.views.change import Change

PROTECTED = Tag(
    "RULE_PROTECTED",
    ERROR,
    "This change alters what a rule protects: {changes}. {why}",
    "Undo the edit. If those who own the name agree, accept it with `--accept RULE_PROTECTED`.",
)


@case(Judges.CHANGE, shares=[NOT_CHECKED])
async def check(change: Change) -> Findings:
    rules = rules_for(change.pair.spec, "protect", change.pair.head)
    delegations = _changed_delegations(change) if rules else []
    for rule in rules:
        for finding in _judge(change, rule, delegations):
            yield finding
    if rules and (obstacle := change.answers.obstacle):
        raise NotTested(obstacle.reason, obstacle.why, incomplete=True)


def _judge(change: Change, rule: Rule, delegations: list[RecordChange]) -> Iterator[Finding]:
    answers = change.answers
    if name := rule.only_name(change.name):
        covered = [answers.compare(name)]
    else:
        covered = [c for c in answers.changed_in(change.name) if rule.covers(c.name, change.name)]
    if not change.base:  # in a new zone, only what its parent answered before has any standing
        covered = [compared for compared in covered if not compared.before.is_dead]
    altered = [each for compared in covered for each in _altered(compared, rule)]
    by_place = group((each.cause.place, _in_words(each)) for each in altered)
    told = {each.compared.name for each in altered}
    if rule.type in ("", "NS"):
        for each in delegations:
            if each.owner not in told and rule.covers(each.owner, change.name):
                words = f"{each.owner} NS goes from {_values(each.before)} to {_values(each.after)}"
                by_place.setdefault(change.edits.place(each.owner, "NS"), []).append(words)
    for place, changes in by_place.items():
        yield PROTECTED(at=place, changes=changes, **about(rule))
    for compared in covered:
        if compared.name not in told and any(map(compared.is_uncertain, _types(compared, rule))):
            cause = "the files give its answer in only one revision"
            yield NOT_CHECKED(at=rule.location, owner=compared.name, cause=cause, **about(rule))


def _changed_delegations(change: Change) -> list[RecordChange]:
    """If the policy lists the zone below, its own NS records are the answer, and these are not."""
    if not change.base:
        return []
    cuts = (each for each in change.records if each.type == "NS" and each.owner != change.name)
    return [cut for cut in cuts if cut.before != cut.after]


def _types(compared: Compared, rule: Rule) -> list[str]:
    if not rule.type:
        return compared.changed_types
    return [rule.type] if compared.differs(rule.type) else []


def _altered(compared: Compared, rule: Rule) -> Iterator[Altered]:
    for each in compared.altered(_types(compared, rule)):
        endings = {trail.answer(each.type).ending for trail in (compared.before, compared.after)}
        if "records" in endings or (follows_aliases_out(rule) and not endings.issubset(EMPTY)):
            yield each


def _in_words(altered: Altered) -> str:
    compared, rdtype, _ = altered
    question = compared.name if rdtype == OTHER_TYPES else f"{compared.name} {rdtype}"
    before, after = compared.before.answer(rdtype), compared.after.answer(rdtype)
    old, new = _answer(before), _answer(after)
    if old == new and before.name != after.name:  # the same servers are asked for another name
        old, new = f"{old} for {before.name}", f"{new} for {after.name}"
    return f"{question} goes from {old} to {new}"


def _answer(answer: Answer) -> str:
    if answer.ending == "unknown":
        return f"the unknown answer for {answer.name}"
    if answer.ending == "loop":
        return "a loop of aliases"
    return _values(answer.values)


def _values(values: list[str]) -> str:
    return ", ".join(f"`{value}`" for value in values) or "nothing"
