"""Findings that someone has accepted."""

import json
from collections.abc import Iterator

from zonegate.cases.catalog import cases_named
from zonegate.model.acceptance import FINGERPRINT_SIZE, Acceptance, label_for
from zonegate.model.findings import Blocks
from zonegate.model.results import JudgedFinding, Result


def accept(result: Result, acceptance: Acceptance) -> tuple[list[str], bool]:
    """Waives what it covers, with its details.

    Returns the fingerprints of those findings, and whether one that blocks is left because it is
    not among `only`.
    """

    def is_named(zone: str, finding: JudgedFinding) -> bool:
        return (finding.case, finding.tag) in acceptance.covers and acceptance.zone in (None, zone)

    findings = list(_open_findings(result))
    causes = {(f.tag, f.place) for zone, _, f in findings if is_named(zone, f)}
    taken, is_outdated = [], False
    for zone, view, finding in findings:
        if not is_named(zone, finding) and (finding.cause, finding.cause_at) not in causes:
            continue
        mark = _fingerprint(zone, view, finding)
        if acceptance.only is not None and mark not in acceptance.only:
            is_outdated |= finding.blocking
            continue
        finding.status, finding.blocking, finding.accepted = "waived", False, True
        finding.waiver = f"accepted with {acceptance.by}"
        taken.append(mark)
    return taken, is_outdated


def labels_to_offer(result: Result) -> list[str]:
    """Those that would accept all that blocks. A cause's label does for its details."""
    findings = [finding for _, _, finding in _open_findings(result)]
    tags = {finding.tag for finding in findings}
    wanted = (f.cause if f.cause in tags else f.tag for f in findings if f.blocking)
    return [label_for(tag) for tag in dict.fromkeys(wanted) if tag]


def _open_findings(result: Result) -> Iterator[tuple[str, str, JudgedFinding]]:
    """Each with its zone and view."""
    unlisted = ((str(f.args.get("zone", "")), "", f) for f in result.findings if f.case != "POLICY")
    listed = ((zone.name, zone.view, f) for zone in result.zones for f in zone.findings)
    for zone, view, finding in (*unlisted, *listed):
        if (finding.status == "new" or finding.blocking) and _can_be_waived(finding):
            yield zone, view, finding


def _can_be_waived(finding: JudgedFinding) -> bool:
    if not finding.blocking:
        return True
    return cases_named(finding.case)[0].tags[finding.tag].blocks is not Blocks.ALWAYS


def _fingerprint(zone: str, view: str, finding: JudgedFinding) -> str:
    """It outlasts a push that only moves the finding's line."""
    from hashlib import sha256  # slow to load

    facts = json.dumps([zone, view, finding.case, finding.tag, finding.args], sort_keys=True)
    return sha256(facts.encode()).hexdigest()[:FINGERPRINT_SIZE]
