"""Whether the change caused a finding, mended it, or has nothing to do with it."""

from collections.abc import Iterator

from zonegate.cases.case import Judges
from zonegate.cases.running import CaseRun, Evidence
from zonegate.model.classes import dataclass
from zonegate.model.errors import Why
from zonegate.model.findings import Blocks, Finding, Scalar
from zonegate.model.groups import group
from zonegate.model.levels import NOTICE
from zonegate.model.results import Status
from zonegate.model.servers import Server
from zonegate.views.change import Change


@dataclass(frozen=True, eq=False)
class Fault:
    run: CaseRun
    finding: Finding
    status: Status


def faults(evidence: Evidence) -> list[Fault]:
    """Each fault once, from the proposed view if that has it, or else the live one."""
    with_findings = {run.case for run in evidence.runs if run.findings}
    by_case = group((run.case, run) for run in evidence.runs if run.case in with_findings).values()
    cases = [_Case(evidence.change, **{run.view: run for run in runs}) for runs in by_case]
    fixed = _Fixed([pair for case in cases for pair in case.findings()])
    found = [fault for case in cases for fault in case.faults(fixed)]
    tags = {(fault.run.view, fault.finding.tag.name) for fault in found}
    return [
        fault
        for fault in found
        if fault.status != "new" or (fault.run.view, fault.finding.tag.replaced_by) not in tags
    ]


class _Fixed:
    """A live finding is also mended with its cause, or if it names no server, with its details.

    The latter is not so for the zone's data: to replace the servers that show it changes nothing.
    """

    def __init__(self, findings: list[tuple[Finding, bool]]) -> None:
        self._tags = group((finding.tag.name, is_fixed) for finding, is_fixed in findings)
        self._details = group(
            (cause, is_fixed) for finding, is_fixed in findings for cause in finding.tag.detail_of
        )

    def covers(self, finding: Finding, judges: Judges) -> bool:
        outcomes = [self._tags.get(cause) for cause in finding.tag.detail_of]
        if not finding.servers and judges is not Judges.DATA:
            outcomes.append(self._details.get(finding.tag.name))
        return any(each and all(each) for each in outcomes)


class _Case:
    """What one case found in each view of a zone."""

    def __init__(
        self,
        change: Change,
        live: CaseRun | None = None,
        proposed: CaseRun | None = None,
        base: CaseRun | None = None,
    ) -> None:
        self._change = change
        self._live, self._proposed, self._base = live, proposed, base
        self._now, before, served = (run.findings if run else [] for run in (proposed, base, live))
        self._worst_before: dict[tuple[Scalar, ...], int] = {}
        for finding in sorted(before, key=lambda finding: finding.badness):
            self._worst_before.update(dict.fromkeys(finding.keys, finding.badness))

        keys = {key for finding in self._now for key in finding.keys} if before else set()
        remaining = [finding for finding in before if not keys.isdisjoint(finding.keys)]
        gone = [f for f in before if keys.isdisjoint(f.keys) and self._is_seen_to_be_gone(f)]
        # The servers that such a finding's details name are not what is wrong.
        is_data = live is not None and live.case.judges is Judges.DATA
        general = {f.tag.name for f in served if is_data and not f.servers and not f.subject}
        self._only_served = {
            finding: _shows(finding, gone)
            or (
                general.isdisjoint(finding.tag.detail_of)
                and _concerns_removed_server(change, finding)
            )
            for finding in served
            if not _shows(finding, self._now) and not _shows(finding, remaining)
        }
        self._only_in_base = [f for f in gone if not any(s.is_same_fault(f) for s in served)]

    def findings(self) -> Iterator[tuple[Finding, bool]]:
        """Each with whether the change itself mends it."""
        yield from ((finding, False) for finding in self._now)
        yield from self._only_served.items()
        yield from ((finding, True) for finding in self._only_in_base)

    def faults(self, fixed: _Fixed) -> Iterator[Fault]:
        if run := self._proposed:
            for finding in self._now:
                is_old = self._was_as_bad(finding) and not self._must_be_mended(finding)
                yield Fault(run, finding, "existing" if is_old else "new")
        if run := self._live:
            for finding, is_fixed in self._only_served.items():
                is_fixed = is_fixed or fixed.covers(finding, run.case.judges)
                yield Fault(run, finding, "fixed" if is_fixed else self._of_live(run, finding))
        if run := self._base:
            yield from (Fault(run, finding, "fixed") for finding in self._only_in_base)

    def _was_as_bad(self, finding: Finding) -> bool:
        worst, graver = self._worst_before, finding.tag.milder_than or ""

        def holds_for(key: tuple[Scalar, ...]) -> bool:
            if key in worst:
                return finding.badness <= worst[key]
            return (graver, *key[1:]) in worst or (graver,) in worst

        return bool(worst) and all(map(holds_for, finding.keys))

    def _must_be_mended(self, finding: Finding) -> bool:
        """No edit takes effect in a zone that servers refuse. Other zones can still be changed."""
        pair = self._change.pair
        if finding.tag.blocks is Blocks.ALWAYS:
            return not pair.is_bystander
        is_refused = finding.refusal is not None and pair.spec.settings.old_refusals == "block"
        return is_refused and pair.is_edited

    def _is_seen_to_be_gone(self, finding: Finding) -> bool:
        """The proposed view must have got as far as the base's, or silence proves nothing."""
        change, proposed, base = self._change, self._proposed, self._base
        if not (proposed and base and change.proposed and change.base):
            return False
        if finding.tag.level < NOTICE or change.proposed.file.errors:
            return False
        if change.base.file.errors and finding.tag.blocks is not Blocks.ALWAYS:
            return False  # its other faults may be only apparent
        if not proposed.obstacle:
            return True
        why = proposed.obstacle.why
        return base.obstacle is not None and base.obstacle.why is why and why is not Why.LIMIT

    def _of_live(self, run: CaseRun, finding: Finding) -> Status:
        pair = self._change.pair
        spec, before = pair.spec, pair.before or pair.spec
        is_gated = (run.case.id, finding.tag.name) in spec.settings.severity
        is_moved = (set(spec.ns), set(spec.ds)) != (set(before.ns), set(before.ds))
        is_old = pair.base and self._change.proposed and not is_moved and not is_gated
        return "existing" if is_old else "new"


def _shows(served: Finding, in_file: list[Finding]) -> bool:
    return any(served.is_same_fault(other) for other in in_file)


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
