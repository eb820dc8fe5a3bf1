"""Pairs zones, views and cases, and runs them together."""

import asyncio
from collections.abc import Callable, Sequence

from zonegate.cases.case import Case
from zonegate.cases.catalog import chosen_cases
from zonegate.cases.running import CaseRun, run_case
from zonegate.model.errors import NotTested
from zonegate.model.settings import NetworkSettings, ZoneSpec
from zonegate.net.network import OFFLINE, Network
from zonegate.net.reach import Reach
from zonegate.net.resolver import Resolver
from zonegate.verdict.evidence import Evidence
from zonegate.views.live import LiveZone

ZONES_AT_ONCE = 32

Progress = Callable[[int, int], None]


class Runner:
    def __init__(self, network: NetworkSettings, named_cases: Sequence[Case] = ()) -> None:
        self._offline = network.offline
        self._named_cases = named_cases
        self.reach = Reach(Network(network))
        self._resolver = Resolver(self.reach)

    def run(self, specs: Sequence[ZoneSpec], progress: Progress) -> list[Evidence]:
        return asyncio.run(self._examine_all(specs, progress))

    async def _examine_all(self, specs: Sequence[ZoneSpec], progress: Progress) -> list[Evidence]:
        slots = asyncio.Semaphore(ZONES_AT_ONCE)
        done = 0

        async def examine(spec: ZoneSpec) -> Evidence:
            nonlocal done
            async with slots:
                evidence = Evidence(spec, await self._run_live(spec))
            done += 1
            progress(done, len(specs))
            return evidence

        progress(0, len(specs))
        return await asyncio.gather(*map(examine, specs))

    async def _run_live(self, spec: ZoneSpec) -> list[CaseRun]:
        cases = chosen_cases(spec.settings, self._named_cases)
        if self._offline or not spec.live:
            gap = NotTested(OFFLINE if spec.live else "the policy says `live: false`")
            return [CaseRun(case, "live", gap=gap) for case in cases]
        # Given servers replace the parent's for this zone alone, so it gets its own resolver.
        zone = LiveZone(spec, Resolver(self.reach, spec) if spec.ns else self._resolver)
        forced = bool(self._named_cases)
        runs = await asyncio.gather(*(run_case(case, zone, forced=forced) for case in cases))
        if zone.gap and zone.gap.incomplete:
            for run in runs:
                run.gap = run.gap or zone.gap
        return runs
