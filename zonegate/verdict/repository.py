"""The verdict on what a change does outside the listed zones."""

from collections.abc import Iterator
from datetime import date

from zonegate.cases.running import CaseRun
from zonegate.model.levels import Level
from zonegate.model.records import Location
from zonegate.model.results import JudgedFinding
from zonegate.policy.policy import Policy
from zonegate.verdict.status import Fault
from zonegate.verdict.terms import judged, level_of, waiver_of, with_fail_on


def judge_repository(
    runs: list[CaseRun], policy: Policy, fail_on: Level | None, today: date
) -> Iterator[JudgedFinding]:
    settings = with_fail_on(policy.settings, fail_on)
    for fault in (Fault(run, finding, "new") for run in runs for finding in run.findings):
        finding = fault.finding
        if (level := level_of(fault.run.case.id, finding, settings)) is not None:
            applying = [w for w in policy.waivers if w.zone in (None, finding.args.get("zone"))]
            place = next((at for at in finding.at if isinstance(at, Location)), None)
            yield judged(fault, level, settings, waiver_of(fault, applying, today), place)
