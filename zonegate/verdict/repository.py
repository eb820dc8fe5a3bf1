"""The verdict on what a change does outside the listed zones."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date

from zonegate.cases.running import CaseRun
from zonegate.model.edits import Syntax
from zonegate.model.findings import Blocks
from zonegate.model.records import Location
from zonegate.model.results import JudgedFinding
from zonegate.model.settings import Settings, Waiver
from zonegate.verdict.excerpts import in_source
from zonegate.verdict.status import Fault
from zonegate.verdict.terms import judged, level_of, waiver_of
from zonegate.views.documents import Documents


def judge_repository(
    runs: list[CaseRun],
    settings: Settings,
    waivers: Iterable[Waiver],
    ignores: Mapping[Location, list[str]],
    today: date,
    documents: Documents,
    syntax: Syntax,
) -> Iterator[JudgedFinding]:
    for fault in (Fault(run, finding, "new") for run in runs for finding in run.findings):
        finding = fault.finding
        if (level := level_of(fault.run.case.id, finding, settings)) is None:
            continue
        applying = [w for w in waivers if w.zone in (None, finding.args.get("zone"))]
        place = next((at for at in finding.at if isinstance(at, Location)), None)
        waiver = waiver_of(fault, applying, today)
        if place and finding.tag.name in ignores.get(place, ()):
            waiver = f"a comment at {place}"
        may_be_waived = finding.tag.blocks is not Blocks.ALWAYS
        result = judged(fault, level, settings, waiver if may_be_waived else None, place)
        _, excerpt, mend = in_source(fault, place, documents, syntax)
        yield replace(result, in_change=True, excerpt=excerpt, mend=mend)
