"""The verdict on a whole run."""

from zonegate.model.results import Result

AFTER_THE_MERGE = "CHANGE_UPDATE_REGISTRAR"


def conclude(result: Result) -> Result:
    """Set the outcome from the zones. A run that tested nothing of what it chose is no pass."""
    for zone in result.zones:
        if any(finding.blocking for finding in zone.findings):
            zone.outcome = "fail"
    cases = [case for zone in result.zones for case in zone.cases]
    result.errors += [case.reason for case in cases if case.incomplete and case.reason]
    # A part of the zones may well be all without files, and then offline leaves them out.
    is_excused = result.offline and (result.selection or result.shard)
    tested = any(zone.outcome != "not_tested" for zone in result.zones)
    if result.zones and not (tested or is_excused or result.errors):
        reasons = dict.fromkeys(case.reason for case in cases if case.reason)
        result.errors.append(f"nothing was tested: {'; '.join(reasons) or 'every case is skipped'}")
    result.errors = list(dict.fromkeys(result.errors))
    if any(finding.blocking for finding in result.all_findings):
        result.outcome = "fail"
        _hold_back_next_steps(result)
    else:
        result.outcome = "incomplete" if result.errors else "pass"
    return result


def _hold_back_next_steps(result: Result) -> None:
    """To follow them while the change is blocked may take a domain down."""
    if not any(f.blocking and f.tag != AFTER_THE_MERGE for f in result.all_findings):
        return
    for zone in result.zones:
        others = [finding for finding in zone.findings if finding.tag != AFTER_THE_MERGE]
        if zone.outcome != "fail" or any(finding.blocking for finding in others):
            zone.findings = others
