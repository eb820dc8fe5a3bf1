"""Whether the change caused a finding, mended it, or has nothing to do with it."""

from collections.abc import Iterator
from dataclasses import dataclass

from zonegate.cases.running import CaseRun
from zonegate.model.findings import Finding
from zonegate.model.groups import group
from zonegate.model.levels import NOTICE
from zonegate.model.results import Status
from zonegate.model.servers import Server
from zonegate.verdict.evidence import Evidence
from zonegate.views.change import HAS_ERRORS, Change


@dataclass
class Fault:
    run: CaseRun
    finding: Finding
    status: Status


def faults(evidence: Evidence) -> list[Fault]:
    """Each fault once, from the proposed view if that has it, or else the live one."""
    found: list[Fault] = []
    for runs in group((run.case.id, run) for run in evidence.runs).values():
        found += _compare(evidence.change, **{run.view: run for run in runs})

    tags = {(each.run.view, each.finding.tag.name) for each in found}
    fixed = {each.finding.tag.name for each in found if each.status == "fixed"}
    fixed -= {each.finding.tag.name for each in found if each.status != "fixed"}
    details = group((wider, each.status) for each in found for wider in each.finding.tag.detail_of)
    for each in (each for each in found if each.run.view == "live"):
        # A finding is mended with its cause, and one that names no server with all its details.
        finding = each.finding
        is_summed_up = not finding.servers and {*details.get(finding.tag.name, ())} == {"fixed"}
        if is_summed_up or fixed.intersection(finding.tag.detail_of):
            each.status = "fixed"
    return [
        each
        for each in found
        if each.status != "new" or (each.run.view, each.finding.tag.replaced_by) not in tags
    ]


def _compare(
    change: Change,
    live: CaseRun | None = None,
    proposed: CaseRun | None = None,
    base: CaseRun | None = None,
) -> Iterator[Fault]:
    now, before = (run.findings if run else [] for run in (proposed, base))
    gone: list[Finding] = []
    if proposed:
        old_keys = {key for finding in before for key in finding.keys}
        for finding in now:
            must_be_mended = finding.tag.fatal or finding.tag.always_blocks
            is_old = not must_be_mended and old_keys.issuperset(finding.keys)
            yield Fault(proposed, finding, "existing" if is_old else "new")
        if base and before and _ran_as_far(change, proposed, base):
            keys = {key for finding in now for key in finding.keys}
            gone = [f for f in before if f.tag.level >= NOTICE and keys.isdisjoint(f.keys)]
            if change.base and change.base.file.errors:  # its other faults may be only apparent
                gone = [finding for finding in gone if finding.tag.always_blocks]

    served = live.findings if live else []
    remaining = {key for finding in now for key in finding.keys} if served else set()
    in_part = [finding for finding in before if remaining.intersection(finding.keys)]
    for finding in served:
        if live and not any(finding.is_same_fault(other) for other in (*now, *in_part)):
            is_fixed = any(finding.is_same_fault(other) for other in gone)
            is_fixed = is_fixed or _concerns_removed_server(change, finding)
            yield Fault(live, finding, "fixed" if is_fixed else _of_live(change, live, finding))
    for finding in gone:
        if base and not any(other.is_same_fault(finding) for other in served):
            yield Fault(base, finding, "fixed")


def _ran_as_far(change: Change, proposed: CaseRun, base: CaseRun) -> bool:
    if change.proposed and change.proposed.file.errors:
        return False
    reason = proposed.obstacle and proposed.obstacle.reason
    return not reason or (
        reason != HAS_ERRORS and reason == (base.obstacle and base.obstacle.reason)
    )


def _of_live(change: Change, run: CaseRun, finding: Finding) -> Status:
    spec, before = change.pair.spec, change.pair.before or change.pair.spec
    is_gated = (run.case.id, finding.tag.name) in spec.settings.severity
    is_moved = (set(spec.ns), set(spec.ds)) != (set(before.ns), set(before.ds))
    is_old = change.base_zones and change.proposed and not is_moved and not is_gated
    return "existing" if is_old else "new"


def _concerns_removed_server(change: Change, finding: Finding) -> bool:
    if not change.proposed or change.proposed.file.errors or finding.tag.level < NOTICE:
        return False
    before, after = change.before, change.proposed.data
    old, new = ({ns.target for ns in data.get(change.name, "NS")} for data in (before, after))

    def is_removed(server: Server) -> bool:
        had, has = ({r.text for r in data.addresses(server.name)} for data in (before, after))
        return server.name in old - new or server.ip in had - has

    if finding.sides:  # a disagreement ends when only one side is left
        return sum(not all(map(is_removed, side)) for side in finding.sides) < 2
    named = finding.args.get("nsname")
    servers = finding.servers or ([Server(named)] if isinstance(named, str) else [])
    return bool(servers) and all(map(is_removed, servers))
