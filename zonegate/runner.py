"""Gives each zone its views, and examines the zones together until the deadline."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from zonegate.cases.case import Case, Judges
from zonegate.cases.catalog import chosen_cases
from zonegate.cases.pairing import run_cases
from zonegate.cases.running import CaseRun
from zonegate.model.errors import NotTested
from zonegate.model.results import View
from zonegate.model.settings import NetworkSettings, ZonePair, ZoneSpec
from zonegate.net.network import Network
from zonegate.net.reach import Reach
from zonegate.net.resolver import Resolver
from zonegate.verdict.evidence import Evidence
from zonegate.views.change import Change
from zonegate.views.file import FileZone
from zonegate.views.live import LiveZone
from zonegate.views.memory import answer_from
from zonegate.views.settle import settle
from zonegate.views.zone_set import ZoneSet

ZONES_AT_ONCE = 32

Progress = Callable[[int, int], None]


class Runner:
    def __init__(
        self,
        network: NetworkSettings,
        head: ZoneSet,
        base: ZoneSet | None = None,
        named_cases: Sequence[Case] = (),
    ) -> None:
        self._network = Network(network)
        self.reach = Reach(self._network)
        self._zone_sets: dict[View, ZoneSet | None] = {"live": None, "proposed": head, "base": base}
        self._head, self._base = head, base
        self._named_cases = named_cases
        self._resolvers: dict[tuple[View, bool], Resolver] = {}

    def run(self, pairs: Sequence[ZonePair], progress: Progress) -> list[Evidence]:
        for zone_set in filter(None, (self._head, self._base)):
            zone_set.reserve(pair.spec.name for pair in pairs)
        # Files are read first, so that a large one does not hold up replies that are on their way.
        changes = [self._views(pair) for pair in pairs]
        return asyncio.run(self._examine_all(changes, progress))

    def _views(self, pair: ZonePair) -> Change:
        spec = pair.spec
        live = LiveZone(spec, self._resolver("live", spec))

        def file_view(view: View) -> FileZone | None:
            zone_set = self._zone_sets[view]
            if zone_set and self._network.time_left > 0 and (file := zone_set.file(spec.name)):
                return FileZone(view, file, zone_set, live, self._resolver(view, spec))
            return None

        return Change(pair, file_view("proposed"), file_view("base"), live, self._head, self._base)

    def _resolver(self, view: View, spec: ZoneSpec) -> Resolver:
        zone_set = self._zone_sets[view]
        local = partial(answer_from, zone_set, spec.settings.internal) if zone_set else None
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
                runs = await self._examine(change, start)
            done += 1
            progress(done, len(changes))
            return Evidence(change, runs)

        progress(0, len(changes))
        return await asyncio.gather(*map(examine, changes))

    async def _examine(self, change: Change, start: float) -> list[CaseRun]:
        settings = change.pair.spec.settings
        if self._network.time_left <= 0:
            change.proposed = change.base = None  # one of them may be unread: compare nothing
            return [
                CaseRun(
                    case,
                    "live" if case.judges is Judges.SERVERS else "proposed",
                    [],
                    self._network.overdue,
                )
                for case in chosen_cases(settings, self._named_cases)
            ]
        if settings.settle:
            with suppress(NotTested):  # the cases will meet the same, and report it
                await settle(change.served(), start + settings.settle)
        return await run_cases(change, self._named_cases)
