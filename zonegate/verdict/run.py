"""The verdict on a whole run."""

from zonegate.model.results import Result


def conclude(result: Result) -> Result:
    """Set the outcome from the zones. A run that tested nothing of what it chose is no pass."""
    cases = [case for zone in result.zones for case in zone.cases]
    result.errors += [case.reason for case in cases if case.incomplete and case.reason]
    if result.zones and not result.errors and all(z.outcome == "not_tested" for z in result.zones):
        reasons = dict.fromkeys(case.reason for case in cases if case.reason)
        result.errors.append(f"nothing was tested: {'; '.join(reasons) or 'every case is skipped'}")
    result.errors = list(dict.fromkeys(result.errors))
    if any(finding.blocking for finding in result.all_findings):
        result.outcome = "fail"
    else:
        result.outcome = "incomplete" if result.errors else "pass"
    return result
