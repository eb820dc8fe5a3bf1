"""The verdict on one zone."""

from datetime import date

from zonegate.cases.case import Case
from zonegate.cases.conditions import NO_WORKING_SERVER
from zonegate.cases.running import CaseRun
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR, WARNING, Level
from zonegate.model.results import CaseResult, JudgedFinding, ZoneOutcome, ZoneResult
from zonegate.model.settings import ZoneSpec
from zonegate.verdict.causes import link_causes
from zonegate.verdict.evidence import Evidence

_DEAD_ZONE_TAGS = ("B02_NO_DELEGATION", "B02_NO_WORKING_NS")


def judge_zone(evidence: Evidence, today: date) -> ZoneResult:
    spec = evidence.spec
    found: list[tuple[JudgedFinding, Tag]] = []
    cases = []
    for run in evidence.runs:
        judged = [
            (_judge(finding, level, run, spec, today), finding.tag)
            for finding in run.findings
            if (level := _level(spec, run.case, finding.tag)) is not None
        ]
        cases.append(_case_result(run, [finding for finding, _ in judged]))
        found += judged
    link_causes(found)
    findings = [finding for finding, _ in found]
    if not any(finding.tag in _DEAD_ZONE_TAGS for finding in findings):
        # Nothing reports that the zone is dead, so its untested cases must not look like a pass.
        for case in cases:
            case.incomplete |= case.reason == NO_WORKING_SERVER
    return ZoneResult(spec.name, _outcome(cases, findings), cases, findings, spec.file)


def _level(spec: ZoneSpec, case: Case, tag: Tag) -> Level | None:
    return spec.settings.severity.get((case.id, tag.name), tag.level)


def _judge(
    finding: Finding, level: Level, run: CaseRun, spec: ZoneSpec, today: date
) -> JudgedFinding:
    tag = finding.tag
    waivers = [w for w in spec.waivers if (run.case.id, tag.name) in w.covers]
    waiver = next((w.reason for w in waivers if not w.has_expired(today)), None)
    return JudgedFinding(
        case=run.case.id,
        tag=tag.name,
        level=level,
        view=run.view,
        status="waived" if waiver else "new",
        blocking=level >= spec.settings.fail_on and not waiver and not tag.about_the_run,
        message=finding.message,
        args=finding.args,
        file=spec.location.file if spec.location else None,
        line=spec.location.line if spec.location else None,
        advice=tag.advice,
        servers=[str(server) for server in finding.servers],
        waiver=waiver,
        about_the_run=tag.about_the_run,
    )


def _case_result(run: CaseRun, findings: list[JudgedFinding]) -> CaseResult:
    worst = max((f.level for f in findings if not f.about_the_run), default=Level.DEBUG)
    result = CaseResult(run.case.id, run.view, "pass")
    if run.gap:
        result = CaseResult(run.case.id, run.view, "not_tested", run.gap.reason, run.gap.incomplete)
    if worst >= WARNING:
        result.outcome = "fail" if worst >= ERROR else "warning"
    return result


def _outcome(cases: list[CaseResult], findings: list[JudgedFinding]) -> ZoneOutcome:
    if any(finding.blocking for finding in findings):
        return "fail"
    if any(case.incomplete for case in cases):
        return "incomplete"
    return "pass" if any(case.outcome != "not_tested" for case in cases) else "not_tested"
