"""No edit takes an answer away from a name on another line.

A wildcard answers only for names that do not exist, and a name exists as soon as it, or any name
below it, has a record. So `_acme-challenge.shop TXT` takes the wildcard's address from `shop`. An
alias has what its target has, in this zone or in another of the policy. A report shows the records
that are left dangling as details of the edit that causes it.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.targets import HOST_TYPES, SERVICE_TYPES, may_dangle
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import WARNING
from zonegate.model.names import Name, is_for_a_service
from zonegate.model.records import Record
from zonegate.views.answers.compared import Altered, Compared
from zonegate.views.answers.diff import AnswerDiff
from zonegate.views.change import Change

SHADOWED = Tag(
    "CHANGE_WILDCARD_SHADOWED",
    WARNING,
    "The new {type} record of {owner} takes the address from {names}: the wildcard {wildcard} "
    "answers only where a name has no record at or below it.",
    "Give the name its own copy of the wildcard's records.",
    detail_of=("FILE_MISSING_DOT", "FILE_OWNER_REPEATS_ZONE"),
)
TARGET_REMOVED = Tag(
    "CHANGE_TARGET_REMOVED",
    WARNING,
    "This change {loss} {names}, which {pointing} at: {records}.",
    "Put it back, or else point those records elsewhere or remove them in the same change.",
    detail_of=("FILE_WRONG_ZONE", "FILE_MISSING_DOT"),
)
ADDRESS_LOST = Tag(
    "CHANGE_ALIAS_LOSES_ADDRESS",
    WARNING,
    "{names} can no longer be reached: the alias now leads to {target}, which has no address.",
    "Point the alias at a name that has an A or AAAA record, or give its target one.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    answers = change.answers
    losses = filter(_is_loss, answers.caused_by(change.name))
    for same_cause in group((each.cause.change.name, each) for each in losses).values():
        for finding in _judge(answers, same_cause):
            yield finding
    if answers.obstacle:
        raise answers.obstacle


def _is_loss(altered: Altered) -> bool:
    compared, rdtype, _ = altered
    had_something = compared.before.answer(rdtype).ending not in ("no_records", "no_name")
    return had_something and (compared.loses_address or compared.dies)


def _judge(answers: AnswerDiff, losses: list[Altered]) -> Iterator[Finding]:
    cause = losses[0].cause
    lost = list({each.compared.name: each.compared for each in losses}.values())
    nearest_first = sorted(lost, key=lambda each: len(each.after.steps))
    broken = [record for each in nearest_first for record in _broken_pointers(answers, each)]
    targets = list(dict.fromkeys(record.target for record in broken))
    edited = answers.compare(cause.change.owner)
    if shadowed := [each for each in lost if _is_shadowed(each, targets)]:
        hosts = [each.name for each in (*shadowed, *lost) if _is_host(each) or each in shadowed]
        yield SHADOWED(
            at=cause.place,
            owner=cause.change.owner,
            type=cause.change.type,
            names=hosts,
            wildcard=shadowed[0].before.steps[0].source,
            broken_targets=targets,
        )
    elif edited.after.aliases:
        end = edited.after.answer("A")  # FILE06 reports a target that does not exist, and a loop
        if end.ending == "no_records" and (hosts := [c.name for c in lost if _is_host(c)]):
            yield ADDRESS_LOST(at=cause.place, names=hosts, target=end.name, broken_targets=targets)
    elif broken:
        direct = [c for c in lost if c.name in targets and not c.after.aliases] or [edited]
        yield TARGET_REMOVED(
            at=cause.place,
            loss="removes" if all(each.dies for each in direct) else "takes the address from",
            names=[each.name for each in direct],
            pointing="1 record points" if len(broken) == 1 else f"{len(broken)} records point",
            count=len(broken),
            records=[f"{record.name} {record.type}" for record in broken],
            broken_targets=targets,
        )


def _is_host(compared: Compared) -> bool:
    name = compared.name
    return compared.loses_address and not is_for_a_service(name) and not name.startswith("*.")


def _is_shadowed(compared: Compared, targets: list[Name]) -> bool:
    """The wildcard is still there, and no longer reaches the name."""
    before, after = compared.before.steps[0], compared.after.steps[0]
    if before.source == compared.name or not before.source.startswith("*.") or after.alias:
        return False
    is_asked_for = compared.name in targets or (_is_host(compared) and after.source == after.name)
    edits = compared.edits.get(before.zone)
    return is_asked_for and edits is not None and before.source in edits.after.nodes


def _broken_pointers(answers: AnswerDiff, lost: Compared) -> list[Record]:
    """The records that still point at the name, and need what it has lost."""

    def needs_it(record: Record) -> bool:
        if record.is_alias:
            return lost.dies or not is_for_a_service(record.name)
        return lost.loses_address and record.type in (*HOST_TYPES, *SERVICE_TYPES)

    return [r for r in answers.pointing_at(lost.name) if needs_it(r) and not may_dangle(r)]
