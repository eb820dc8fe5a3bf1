"""The verdict on one zone."""

from datetime import date
from typing import Literal

from zonegate.cases.case import Judges
from zonegate.cases.running import CaseRun, Evidence
from zonegate.model.edits import Reword
from zonegate.model.errors import NotTested, Why
from zonegate.model.findings import Blocks, Finding, Tag
from zonegate.model.levels import ERROR, WARNING, Level
from zonegate.model.records import Location
from zonegate.model.results import CaseResult, JudgedFinding, Status, ZoneOutcome, ZoneResult
from zonegate.model.settings import ZoneSpec
from zonegate.verdict.causes import Causes
from zonegate.verdict.excerpts import InSource, in_source
from zonegate.verdict.places import is_on_edited_line, places
from zonegate.verdict.spellings import spellings
from zonegate.verdict.status import Fault, faults
from zonegate.verdict.terms import judged, level_of, waiver_of, with_fail_on
from zonegate.views.change import Change
from zonegate.views.documents import Documents

_DEAD_ZONE_TAGS = ("B01_NO_CHILD", "B02_NO_DELEGATION", "B02_NO_WORKING_NS")
SPENT_COMMENT = "The `zonegate: ignore` comment here covered only the change that added it."


def judge_zone(
    evidence: Evidence, documents: Documents, fail_on: Level | None, today: date
) -> ZoneResult:
    change = evidence.change
    findings = _Judge(evidence, documents, fail_on, today).findings()
    is_known_dead = any(finding.tag in _DEAD_ZONE_TAGS for finding in findings)
    runs = [run for run in evidence.runs if run.view != "base"]
    cases = _case_results(runs, change, is_known_dead=is_known_dead)
    result = ZoneResult(
        name=change.name,
        outcome=_outcome(change, cases),
        cases=cases,
        findings=findings,
        file=change.pair.spec.file,
        view=change.pair.spec.view,
        touched=change.pair.is_touched,
        changes=change.records,
        effects=change.effects,
        serial_before=change.before.serial,
        serial_after=change.proposed.data.serial if change.proposed else None,
    )
    result.spellings = spellings(result, change)
    return result


class _Judge:
    def __init__(
        self, evidence: Evidence, documents: Documents, fail_on: Level | None, today: date
    ) -> None:
        self._change = change = evidence.change
        self._fail_on = fail_on
        self._today = today
        self._documents = documents
        levels = {f: _level(change, f.run, f.finding) for f in faults(evidence)}
        self._levels = {fault: level for fault, level in levels.items() if level is not None}
        self._places = {fault: places(fault, change) for fault in self._levels}
        self._in_source = {fault: self._look_up(fault) for fault in self._levels}
        self._causes = Causes(self._places)
        self._own_waivers = {fault: self._own_waiver(fault) for fault in self._levels}

    def _look_up(self, fault: Fault) -> InSource:
        """A finding stands where its mend is, which may be below the record's first line."""
        if not (proposed := self._change.proposed):
            return InSource()
        found = in_source(fault, self._place(fault), self._documents, proposed.file.syntax)
        if found.place:
            self._places[fault] = list(dict.fromkeys([found.place, *self._places[fault]]))
        return found

    def findings(self) -> list[JudgedFinding]:
        waivers = {f: own or self._waiver_of_cause(f) for f, own in self._own_waivers.items()}
        statuses: dict[Fault, Status] = {f: "waived" if waivers[f] else f.status for f in waivers}
        roots = self._causes.roots(statuses)
        return [self._finding(fault, waivers[fault], roots[fault]) for fault in waivers]

    def _finding(self, fault: Fault, waiver: str | None, cause: Fault | None) -> JudgedFinding:
        settings = with_fail_on(_governing(self._change, fault.finding.tag).settings, self._fail_on)
        finding = judged(fault, self._levels[fault], settings, waiver, self._place(fault))
        place = self._place(cause) if cause else None
        finding.advice = self._advice(fault)
        finding.cause = cause.finding.tag.name if cause else None
        finding.cause_at = str(place) if place else None
        finding.in_change = self._is_in_change(fault)
        finding.excerpt = self._in_source[fault].excerpt
        finding.mend = self._in_source[fault].mend
        return finding

    def _is_in_change(self, fault: Fault) -> bool:
        if fault.run.view != "proposed" or not self._change.pair.is_edited:
            return False
        place, excerpt, _ = self._in_source[fault]
        if fault.status == "new":
            return True
        return bool(place and excerpt and is_on_edited_line(self._change, place, excerpt.text))

    def _place(self, fault: Fault) -> Location | None:
        return next(iter(self._places[fault]), None)

    def _advice(self, fault: Fault) -> str:
        tag, mend, proposed = fault.finding.tag, fault.finding.mend, self._change.proposed
        advice = proposed.file.advice.get(tag.name, tag.advice) if proposed else tag.advice
        edit = mend.title if isinstance(mend, Reword) else None  # of others, the message tells
        is_of_change = fault.run.case.judges is Judges.CHANGE
        is_spent = is_of_change and any(
            self._comment(place, fault) == "old" for place in self._places[fault]
        )
        spent = SPENT_COMMENT if is_spent else None
        parts = (edit, fault.finding.refusal, fault.finding.caution, spent, advice)
        return " ".join(filter(None, parts))

    def _own_waiver(self, fault: Fault) -> str | None:
        tag = fault.finding.tag
        if tag.blocks is Blocks.ALWAYS or fault.run.view == "base":
            return None
        in_policy = waiver_of(fault, _governing(self._change, tag).waivers, self._today)
        comments = (f"a comment at {at}" for at in self._places[fault] if self._ignores(at, fault))
        return in_policy or next(comments, None)

    def _ignores(self, line: Location, fault: Fault) -> bool:
        trusts_new = self._change.pair.trusts_new_comments
        comment = self._comment(line, fault)
        if fault.run.case.judges is Judges.CHANGE:  # or it would cover every later change too
            return comment == "new" and trusts_new
        return comment == "old" or (comment == "new" and (trusts_new or fault.status == "existing"))

    def _comment(self, line: Location, fault: Fault) -> Literal["new", "old"] | None:
        """One is old if the base has it too, on a record of the same name and type."""
        change, tag = self._change, fault.finding.tag.name
        if not change.proposed or line not in (file := change.proposed.file).ignores:
            return None
        spellings = {tag, f"{fault.run.case.id}.{tag}"}
        if spellings.isdisjoint(file.ignores[line]):
            return None
        old = change.base.file.ignoring(spellings) if change.base else set()
        return "new" if old.isdisjoint(file.records_by_comment[line]) else "old"

    def _waiver_of_cause(self, fault: Fault) -> str | None:
        """A report shows a case's finding and its details as one entry, so one waiver covers it."""
        for own in self._causes.declared(fault):
            waivers = [self._own_waivers[cause] for cause in own]
            if own and all(waivers) and self._levels[fault] <= self._levels[own[0]]:
                return waivers[0]
        return None


def _governing(change: Change, tag: Tag) -> ZoneSpec:
    before = change.pair.before
    return before if before and tag.blocks is Blocks.BY_BASE_POLICY else change.pair.spec


def _level(change: Change, run: CaseRun, finding: Finding) -> Level | None:
    return level_of(run.case.id, finding, _governing(change, finding.tag).settings)


def _case_results(runs: list[CaseRun], change: Change, *, is_known_dead: bool) -> list[CaseResult]:
    obstacles = {run.obstacle for run in runs}  # many runs have the same
    gaps = {each: _gap(each, is_known_dead=is_known_dead) for each in obstacles if each}
    results = []
    for run in runs:
        if run.obstacle:
            result = CaseResult(run.case.id, run.view, "not_tested", *gaps[run.obstacle])
        else:
            result = CaseResult(run.case.id, run.view, "pass")
        if run.findings and (worst := _worst_level(run, change)) >= WARNING:
            result.outcome = "fail" if worst >= ERROR else "warning"
        results.append(result)
    return results


def _gap(obstacle: NotTested, *, is_known_dead: bool) -> tuple[str, bool, bool, bool]:
    """A result's `reason`, `incomplete`, `does_not_apply` and `not_asked`."""
    why = obstacle.why
    # Unless a finding says that the zone is dead, its untested cases must not look like a pass.
    is_incomplete = obstacle.incomplete or (why is Why.NO_WORKING_SERVER and not is_known_dead)
    return obstacle.reason, is_incomplete, why is Why.DOES_NOT_APPLY, why is Why.NOT_ASKED


def _worst_level(run: CaseRun, change: Change) -> Level:
    listed = (f for f in run.findings if f.tag.blocks is not Blocks.NEVER_AND_UNLISTED)
    return max((_level(change, run, f) or Level.DEBUG for f in listed), default=Level.DEBUG)


def _outcome(change: Change, cases: list[CaseResult]) -> ZoneOutcome:
    """If nothing blocks. `conclude` sets "fail", once findings have been accepted."""
    if change.pair.unknown_base or any(case.incomplete for case in cases):
        return "incomplete"
    return "pass" if any(case.outcome != "not_tested" for case in cases) else "not_tested"
