"""What the policy makes of a finding: its level, its waiver, and whether it blocks."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from zonegate.model.findings import Blocks, Finding
from zonegate.model.levels import Level
from zonegate.model.records import Location
from zonegate.model.results import JudgedFinding, Status
from zonegate.model.settings import Settings, Waiver
from zonegate.verdict.status import Fault


def level_of(case_id: str, finding: Finding, settings: Settings) -> Level | None:
    """None if the policy turns the tag off."""
    tag = finding.tag
    level = settings.severity.get((case_id, tag.name), finding.level)
    return max(level or tag.level, tag.level) if tag.blocks is Blocks.ALWAYS else level


def with_fail_on(settings: Settings, fail_on: Level | None) -> Settings:
    """`--fail-on` wins over the policy."""
    return settings if fail_on is None else replace(settings, fail_on=fail_on)


def waiver_of(fault: Fault, waivers: Iterable[Waiver], today: date) -> str | None:
    """The reason, if one of these covers it."""
    key = fault.run.case.id, fault.finding.tag.name
    return next((w.reason for w in waivers if key in w.covers and not w.has_expired(today)), None)


def judged(
    fault: Fault, level: Level, settings: Settings, waiver: str | None, place: Location | None
) -> JudgedFinding:
    finding, tag = fault.finding, fault.finding.tag
    status: Status = "waived" if waiver else fault.status
    counts = status == "new" or (status == "existing" and settings.existing == "block")
    is_grave = tag.blocks is Blocks.ALWAYS or level >= settings.fail_on
    may_block = tag.blocks not in (Blocks.NEVER, Blocks.NEVER_AND_UNLISTED)
    return JudgedFinding(
        case=fault.run.case.id,
        tag=tag.name,
        level=level,
        view=fault.run.view,
        status=status,
        blocking=counts and is_grave and may_block,
        message=finding.message,
        args=finding.args,
        file=place.file if place else None,
        line=place.line if place else None,
        advice=" ".join(filter(None, (finding.refusal, tag.advice))),
        servers=[str(server) for server in finding.servers],
        waiver=waiver,
        about_the_run=tag.blocks is Blocks.NEVER_AND_UNLISTED,
    )
