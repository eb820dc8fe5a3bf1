"""One verdict from several results."""

from dataclasses import replace

from zonegate.model.results import Result
from zonegate.verdict.run import conclude


def merge(results: list[Result]) -> Result:
    """The outcome follows from the findings, and is never better than any part's own."""
    merged = replace(
        results[0],
        zones=[zone for result in results for zone in result.zones],
        findings=[finding for result in results for finding in result.findings],
        errors=[error for result in results for error in result.errors],
        not_tested=list(dict.fromkeys(gap for result in results for gap in result.not_tested)),
    )
    conclude(merged)
    outcomes = {merged.outcome, *(result.outcome for result in results)}
    merged.outcome = (
        "fail" if "fail" in outcomes else "pass" if outcomes == {"pass"} else "incomplete"
    )
    return merged
