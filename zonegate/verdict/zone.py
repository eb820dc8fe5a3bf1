"""The verdict on one zone."""

from datetime import date

from zonegate.cases.conditions import NO_WORKING_SERVER
from zonegate.cases.running import CaseRun
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, WARNING, Level
from zonegate.model.records import Location
from zonegate.model.results import CaseResult, JudgedFinding, ZoneOutcome, ZoneResult
from zonegate.model.settings import ZoneSpec
from zonegate.verdict.causes import link_causes, waive_details
from zonegate.verdict.evidence import Evidence
from zonegate.verdict.places import places
from zonegate.verdict.status import Fault, faults
from zonegate.views.change import Change

_DEAD_ZONE_TAGS = ("B01_NO_CHILD", "B02_NO_DELEGATION", "B02_NO_WORKING_NS")


def judge_zone(evidence: Evidence, today: date) -> ZoneResult:
    change = evidence.change
    found = [
        (judged, fault.finding)
        for fault in faults(evidence)
        if (judged := _judge(fault, change, today))
    ]
    waive_details(found)
    link_causes(found)
    findings = [finding for finding, _ in found]
    cases = [_case_result(run, change) for run in evidence.runs if run.view != "base"]
    if not any(finding.tag in _DEAD_ZONE_TAGS for finding in findings):
        # Nothing reports that the zone is dead, so its untested cases must not look like a pass.
        for case in cases:
            case.incomplete |= case.reason == NO_WORKING_SERVER
    proposed = change.proposed.data if change.proposed else None
    return ZoneResult(
        name=change.name,
        outcome=_outcome(cases, findings),
        cases=cases,
        findings=findings,
        file=change.pair.spec.file,
        touched=change.touches_zone,
        changes=change.records,
        serial_before=change.before.serial,
        serial_after=proposed.serial if proposed else None,
    )


def _governing(change: Change, tag: Tag) -> ZoneSpec:
    return (tag.judged_by_base and change.pair.before) or change.pair.spec


def _level(change: Change, run: CaseRun, tag: Tag) -> Level | None:
    """None if the policy turns the tag off."""
    level = _governing(change, tag).settings.severity.get((run.case.id, tag.name), tag.level)
    return max(level or tag.level, tag.level) if tag.always_blocks else level


def _judge(fault: Fault, change: Change, today: date) -> JudgedFinding | None:
    run, finding, tag = fault.run, fault.finding, fault.finding.tag
    if (level := _level(change, run, tag)) is None:
        return None
    settings = _governing(change, tag).settings
    where = places(fault, change)
    waiver = _waiver(fault, change, where, today)
    status = "waived" if waiver else fault.status
    counts = status == "new" or (status == "existing" and settings.existing == "block")
    is_grave = tag.always_blocks or level >= settings.fail_on
    return JudgedFinding(
        case=run.case.id,
        tag=tag.name,
        level=level,
        view=run.view,
        status=status,
        blocking=counts and is_grave and not (tag.about_the_run or tag.never_blocks),
        message=finding.message,
        args=finding.args,
        file=where[0].file if where else None,
        line=where[0].line if where else None,
        advice=tag.advice,
        servers=[str(server) for server in finding.servers],
        waiver=waiver,
        about_the_run=tag.about_the_run,
    )


def _waiver(fault: Fault, change: Change, where: list[Location], today: date) -> str | None:
    """The reason, if the finding is waived."""
    case_id, tag = fault.run.case.id, fault.finding.tag
    if tag.always_blocks or fault.run.view == "base":
        return None
    for waiver in _governing(change, tag).waivers:
        if (case_id, tag.name) in waiver.covers and not waiver.has_expired(today):
            return waiver.reason
    is_trusted = change.pair.spec.trusts_comments or fault.status == "existing"
    ignores = change.proposed.file.ignores if change.proposed and is_trusted else {}
    for place in where:
        if {tag.name, f"{case_id}.{tag.name}"}.intersection(ignores.get(place, ())):
            return f"a comment at {place}"
    return None


def _case_result(run: CaseRun, change: Change) -> CaseResult:
    tags = {finding.tag for finding in run.findings if not finding.tag.about_the_run}
    worst = max((_level(change, run, tag) or Level.DEBUG for tag in tags), default=Level.DEBUG)
    result = CaseResult(run.case.id, run.view, "pass")
    if run.obstacle:
        result = CaseResult(
            run.case.id, run.view, "not_tested", run.obstacle.reason, run.obstacle.incomplete
        )
    if worst >= WARNING:
        result.outcome = "fail" if worst >= ERROR else "warning"
    return result


def _outcome(cases: list[CaseResult], findings: list[JudgedFinding]) -> ZoneOutcome:
    if any(finding.blocking for finding in findings):
        return "fail"
    if any(case.incomplete for case in cases):
        return "incomplete"
    return "pass" if any(case.outcome != "not_tested" for case in cases) else "not_tested"
