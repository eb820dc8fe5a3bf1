"""Which cases run on which view of one zone."""

from collections.abc import Awaitable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from zonegate.cases.case import Case, Judges
from zonegate.cases.catalog import cases_named, chosen_cases
from zonegate.cases.running import CaseRun, run_case
from zonegate.model.errors import NotTested, Why
from zonegate.net.tasks import together
from zonegate.views.change import Change
from zonegate.views.file import FileZone


async def run_cases(change: Change, named: Sequence[Case]) -> list[CaseRun]:
    """`named` are the cases of `--case`, which run whatever others find."""
    cases = chosen_cases(change.pair.spec.settings, named)
    has_errors = change.proposed and change.proposed.file.errors
    if has_errors and _judging(cases, Judges.DATA, Judges.FILE, Judges.CHANGE, Judges.DEPLOYMENT):
        # Even with --case, a file that does not load must not pass.
        cases = list(dict.fromkeys([*cases, *cases_named("FILE01")]))
    parts = await together(_on_each_view(cases, change, forced=bool(named)))
    runs = [run for part in parts for run in part]
    if not change.pair.spec.live:  # so its gate does not depend on the network
        for run in runs:
            if run.obstacle and run.obstacle.why is Why.NO_NETWORK:
                run.obstacle = NotTested(run.obstacle.reason, Why.NO_NETWORK)
    return runs


def _on_each_view(
    cases: list[Case], change: Change, *, forced: bool
) -> Iterator[Awaitable[list[CaseRun]]]:
    yield _on_servers(_judging(cases, Judges.DATA, Judges.SERVERS), change, forced=forced)
    if change.proposed:
        yield _on_file(cases, change.proposed)
    if change.proposed and change.base:
        yield _on_file(cases, change.base)
    if change.pair.base:
        yield _on_change(_judging(cases, Judges.CHANGE), change)
    if change.is_deployed:
        yield _run_all(_judging(cases, Judges.DEPLOYMENT), replace(change, view="live"))


def _judging(cases: list[Case], *kinds: Judges) -> list[Case]:
    return [case for case in cases if case.judges in kinds]


async def _on_servers(cases: list[Case], change: Change, *, forced: bool) -> list[CaseRun]:
    is_gone = change.base and change.pair.spec.file and not change.proposed
    if not change.pair.is_listed or is_gone:
        return []
    try:
        zone = change.served()
        zone.require_network()
        if await _awaits_deployment(change):
            raise NotTested("the zone is not deployed yet")
    except NotTested as obstacle:
        return [CaseRun(case, "live", [], obstacle) for case in cases]
    runs = await together(run_case(case, zone, forced=forced) for case in cases)
    if zone.obstacle and zone.obstacle.incomplete:
        for run in runs:
            run.obstacle = run.obstacle or zone.obstacle
    return runs


async def _awaits_deployment(change: Change) -> bool:
    with suppress(NotTested):  # the cases will meet the same obstacle, and report it
        return await change.awaits_deployment()
    return False


async def _on_file(cases: list[Case], zone: FileZone) -> list[CaseRun]:
    on_file, on_data = _judging(cases, Judges.FILE), _on_known_data(cases, zone)
    try:
        if zone.view == "proposed":  # the base is judged by what can be read
            zone.require_loading()
    except NotTested as obstacle:
        left_out = [CaseRun(case, zone.view, obstacle=obstacle) for case in on_data]
        return await _run_all(on_file, zone) + left_out
    return await _run_all(on_file + on_data, zone)


async def _run_all(cases: list[Case], zone: FileZone | Change) -> list[CaseRun]:
    return await together(run_case(case, zone) for case in cases)


def _on_known_data(cases: list[Case], zone: FileZone) -> list[Case]:
    """Where the provider sets the zone's SOA or NS records, the cases about those are pointless."""
    unknown = [rdtype for rdtype in ("SOA", "NS") if zone.data.is_unknown(zone.name, rdtype)]
    return [case for case in _judging(cases, Judges.DATA) if case.about not in unknown]


async def _on_change(cases: list[Case], change: Change) -> list[CaseRun]:
    if not change.proposed:
        runs = [await run_case(case, change) for case in cases]
        # That nothing was removed or loosened is no test of a zone that has no file.
        return [run for run in runs if run.findings or (run.obstacle and run.obstacle.incomplete)]
    if change.proposed.data.is_unknown(change.name, "SOA"):
        cases = [case for case in cases if case.about != "SOA"]
    return await _run_all(cases, change)
