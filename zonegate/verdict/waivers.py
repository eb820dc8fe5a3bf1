"""Waivers that have outlived their use."""

from collections.abc import Iterator
from datetime import date

from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import NOTICE, WARNING
from zonegate.model.names import Name
from zonegate.model.results import JudgedFinding, ZoneResult
from zonegate.model.settings import Waiver
from zonegate.policy.policy import Policy

EXPIRED = Tag(
    "POLICY_WAIVER_EXPIRED",
    WARNING,
    "The waiver of {tag} ended on {until}, and no longer applies.",
    "Mend the fault and remove the waiver, or give it a later `until`.",
)
UNUSED = Tag(
    "POLICY_WAIVER_UNUSED",
    NOTICE,
    "The waiver of {tag} covers no finding.",
    "Remove the waiver, so that the fault cannot come back unseen.",
)


def stale_waivers(
    policy: Policy, zones: list[ZoneResult], today: date, in_other_shards: set[Name]
) -> Iterator[JudgedFinding]:
    """These never block: a date that passes is no reason to stop an unrelated change."""
    results = {(zone.name, zone.view): zone for zone in zones}
    for waiver in policy.waivers:
        covered = [spec.key for spec in policy.zones if waiver.zone in (None, spec.name)]
        covered = covered or [(waiver.zone or "", "")]  # of a zone that is retired
        keys = [key for key in covered if key[0] not in in_other_shards]
        if waiver.has_expired(today):
            yield _report(EXPIRED(tag=waiver.tag, until=str(waiver.until)), waiver)
        elif all(key in results and _is_needless(waiver, results[key]) for key in keys):
            finding = _report(UNUSED(tag=waiver.tag), waiver)
            finding.about_the_run = keys != covered  # one shard cannot tell, and does not show it
            yield finding


def of_whole_run(of_shards: list[list[JudgedFinding]], *, is_whole: bool) -> list[JudgedFinding]:
    """Each of the shards' findings once. A waiver is unused only if every shard says so."""
    by_place: dict[tuple[object, ...], list[JudgedFinding]] = {}
    for finding in (finding for findings in of_shards for finding in findings):
        finding.about_the_run = False
        by_place.setdefault((finding.file, finding.line, finding.message), []).append(finding)
    return [
        same[0]
        for same in by_place.values()
        if same[0].tag != UNUSED.name or (is_whole and all(same[0] in each for each in of_shards))
    ]


def _is_needless(waiver: Waiver, zone: ZoneResult) -> bool:
    """Only a case that ran to its end can show that."""
    ids = {case for case, _ in waiver.covers}
    cases = [case for case in zone.cases if case.id in ids]
    is_used = any((finding.case, finding.tag) in waiver.covers for finding in zone.findings)
    return bool(cases) and not is_used and not any(case.reason for case in cases)


def _report(finding: Finding, waiver: Waiver) -> JudgedFinding:
    file, line = waiver.location or (None, None)
    tag = finding.tag
    return JudgedFinding(
        "POLICY", tag.name, tag.level, "proposed", "new", False, finding.message, finding.args,
        file, line, tag.advice,
    )  # fmt: skip
