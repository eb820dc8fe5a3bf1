"""Pairs zones, views and cases, and runs them together."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from zonegate.cases.case import Case, Judges
from zonegate.cases.catalog import cases_named, chosen_cases
from zonegate.cases.running import CaseRun, run_case
from zonegate.model.errors import NotTested
from zonegate.model.results import View
from zonegate.model.settings import NetworkSettings, ZonePair, ZoneSpec
from zonegate.net.network import OFFLINE, Network
from zonegate.net.reach import Reach
from zonegate.net.resolver import Resolver
from zonegate.sources.estate import Estate
from zonegate.verdict.evidence import Evidence
from zonegate.views.change import HAS_ERRORS, Change
from zonegate.views.file import FileZone
from zonegate.views.live import LiveZone
from zonegate.views.memory import answer_from
from zonegate.views.settle import settle

ZONES_AT_ONCE = 32

Progress = Callable[[int, int], None]


class Runner:
    def __init__(
        self,
        network: NetworkSettings,
        head: Estate,
        base: Estate | None = None,
        named_cases: Sequence[Case] = (),
    ) -> None:
        self.reach = Reach(Network(network))
        self._offline = network.offline
        self._estates: dict[View, Estate | None] = {"live": None, "proposed": head, "base": base}
        self._head, self._base = head, base
        self._named_cases = named_cases
        self._resolvers: dict[tuple[View, bool], Resolver] = {}

    def run(self, pairs: Sequence[ZonePair], progress: Progress) -> list[Evidence]:
        # Files are read first, so that a large one does not hold up replies that are on their way.
        changes = [self._views(pair) for pair in pairs]
        return asyncio.run(self._examine_all(changes, progress))

    def _views(self, pair: ZonePair) -> Change:
        spec = pair.spec
        live = LiveZone(spec, self._resolver("live", spec))

        def file_view(view: View) -> FileZone | None:
            estate = self._estates[view]
            if estate and (file := estate.file(spec.name)):
                return FileZone(view, file, estate, live, self._resolver(view, spec))
            return None

        return Change(pair, file_view("proposed"), file_view("base"), live, self._head, self._base)

    def _resolver(self, view: View, spec: ZoneSpec) -> Resolver:
        estate = self._estates[view]
        local = partial(answer_from, estate, spec.settings.internal) if estate else None
        if spec.ns:  # given servers replace the parent's for this zone alone
            return Resolver(self.reach, spec, local)
        if (key := (view, spec.settings.internal)) not in self._resolvers:
            self._resolvers[key] = Resolver(self.reach, None, local)
        return self._resolvers[key]

    async def _examine_all(self, changes: list[Change], progress: Progress) -> list[Evidence]:
        slots = asyncio.Semaphore(ZONES_AT_ONCE)
        start = asyncio.get_running_loop().time()
        done = 0

        async def examine(change: Change) -> Evidence:
            nonlocal done
            async with slots:
                if patience := change.pair.spec.settings.settle:
                    with suppress(NotTested):  # the cases will meet the same, and report it
                        await settle(change.served(), start + patience)
                evidence = await self._examine(change)
            done += 1
            progress(done, len(changes))
            return evidence

        progress(0, len(changes))
        return await asyncio.gather(*map(examine, changes))

    async def _examine(self, change: Change) -> Evidence:
        cases = chosen_cases(change.pair.spec.settings, self._named_cases)
        reads_file = any(case.judges is not Judges.SERVERS for case in cases)
        if reads_file and change.proposed and change.proposed.file.errors:
            # Even with --case, a file that does not load must not pass.
            cases = list(dict.fromkeys([*cases, *cases_named("FILE01")]))
        parts = await asyncio.gather(
            self._run_live(cases, change),
            self._run_file(cases, change.proposed),
            self._run_file(cases, change.base if change.proposed else None),
            self._run_change(cases, change),
        )
        runs = [run for part in parts for run in part]
        if not change.pair.spec.live:
            for run in runs:
                run.excuse_network()
        return Evidence(change, runs)

    async def _run_live(self, cases: list[Case], change: Change) -> list[CaseRun]:
        is_gone = change.base and change.pair.spec.file and not change.proposed
        if not change.pair.is_listed or is_gone:
            return []
        cases = [case for case in cases if case.judges in (Judges.DATA, Judges.SERVERS)]
        try:
            zone = change.served()
            if self._offline:
                raise NotTested(OFFLINE)
            if await _awaits_deployment(change):
                raise NotTested("the zone is not deployed yet")
        except NotTested as gap:
            return [CaseRun(case, "live", gap=gap) for case in cases]
        runs = await self._run(cases, zone)
        if zone.gap and zone.gap.incomplete:
            for run in runs:
                run.gap = run.gap or zone.gap
        return runs

    async def _run_file(self, cases: list[Case], zone: FileZone | None) -> list[CaseRun]:
        if not zone:
            return []
        runs = await self._run([case for case in cases if case.judges is Judges.FILE], zone)
        on_data = [case for case in cases if case.judges is Judges.DATA]
        if zone.file.provider_sets_soa:
            left_to_it = ("SOA",) if zone.data.get(zone.name, "NS") else ("SOA", "NS")
            on_data = [case for case in on_data if case.about not in left_to_it]
        if zone.view == "proposed" and zone.file.errors:
            return runs + [CaseRun(case, zone.view, gap=NotTested(HAS_ERRORS)) for case in on_data]
        return runs + await self._run(on_data, zone)

    async def _run_change(self, cases: list[Case], change: Change) -> list[CaseRun]:
        cases = [case for case in cases if case.judges is Judges.CHANGE and self._base]
        if change.proposed and change.proposed.file.provider_sets_soa:
            cases = [case for case in cases if case.about != "SOA"]
        runs = await self._run([c for c in cases if change.proposed or not c.needs_file], change)
        # That nothing was removed or loosened is no test of a zone that has no file.
        return [run for run in runs if change.proposed or run.findings or run.gap]

    async def _run(self, cases: list[Case], subject: LiveZone | FileZone | Change) -> list[CaseRun]:
        forced = bool(self._named_cases) and subject.view == "live"
        return await asyncio.gather(*(run_case(case, subject, forced=forced) for case in cases))


async def _awaits_deployment(change: Change) -> bool:
    with suppress(NotTested):  # the cases will meet the same obstacle, and report it
        return await change.awaits_deployment()
    return False
