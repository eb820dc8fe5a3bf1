"""Tracing records that are left dangling back to the edit that causes it, in whichever zone."""

from zonegate.model.results import JudgedFinding, Result

DANGLING = "FILE_DANGLING_TARGET"


def trace_breaks(result: Result) -> None:
    findings = [finding for finding in result.all_findings if finding.status == "new"]
    edits = {target: finding for finding in findings for target in finding.broken_targets}
    by_place: dict[str | None, JudgedFinding] = {}
    for finding in findings:
        edit = edits.get(str(finding.args.get("target")))
        if edit and finding.tag == DANGLING and not finding.cause:
            by_place[finding.place] = edit
            _put_down_to(edit, finding)
    for finding in findings:  # what other cases say of the same records
        if finding.cause == DANGLING and (edit := by_place.get(finding.cause_at)):
            _put_down_to(edit, finding)


def _put_down_to(edit: JudgedFinding, finding: JudgedFinding) -> None:
    """The edit may have a cause of its own, such as a missing dot."""
    root = (edit.cause, edit.cause_at) if edit.cause else (edit.tag, edit.place)
    finding.cause, finding.cause_at = root
