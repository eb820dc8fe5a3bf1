"""Gives each zone its views, and examines the zones together until the deadline."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from time import monotonic

from zonegate.cases.case import Case, Judges
from zonegate.cases.catalog import cases_named, chosen_cases
from zonegate.cases.pairing import run_cases
from zonegate.cases.running import CaseRun, Evidence, run_case
from zonegate.model.errors import NotTested
from zonegate.model.results import View
from zonegate.model.settings import NetworkSettings, Settings, ZoneSpec
from zonegate.net.network import Network
from zonegate.net.reach import Reach
from zonegate.net.resolver import Resolver
from zonegate.net.tasks import for_few_at_once, run
from zonegate.net.validator import Validator
from zonegate.views.answers.diff import AnswerDiff
from zonegate.views.change import Change
from zonegate.views.file import FileZone
from zonegate.views.live import LiveZone
from zonegate.views.memory import answer_from
from zonegate.views.pair import ZonePair
from zonegate.views.repository import RepositoryChange
from zonegate.views.settle import settle
from zonegate.views.zone_set import ZoneSet

ZONES_AT_ONCE = 32

Progress = Callable[[str], None]


class Examiner:
    def __init__(self, network: NetworkSettings, named_cases: Sequence[Case]) -> None:
        self._network = Network(network)
        self.reach = Reach(self._network)
        self._named_cases = named_cases
        self._validators: dict[tuple[ZoneSet | None, bool], Validator] = {}
        self._answer_diffs: dict[ZoneSet, AnswerDiff] = {}

    def examine(self, pairs: Sequence[ZonePair], progress: Progress) -> list[Evidence]:
        for pair in pairs:
            for zone_set in filter(None, (pair.head, pair.base)):
                zone_set.reserve(pair.name)
        # Files are read first, so that a large one does not hold up replies that are on their way.
        changes: list[Change] = []
        for pair in pairs:
            progress(f"Reading zones: {len(changes)} of {len(pairs)} done")
            changes.append(self._views(pair))
        return run(self._examine_all(changes, progress), offline=self._network.settings.offline)

    def _views(self, pair: ZonePair) -> Change:
        spec = pair.spec
        live = LiveZone(spec, self._validator(None, spec))
        answer_diff = self._answer_diff(pair)

        def file_view(view: View, zone_set: ZoneSet | None) -> FileZone | None:
            if zone_set and self._network.time_left > 0 and (file := zone_set.file(spec.name)):
                validator = self._validator(zone_set, spec)
                return FileZone(view, file, zone_set, pair, live, validator, answer_diff)
            return None

        public = live
        if spec.ns and not spec.settings.internal:
            delegated = replace(spec, ns=(), ds=())
            public = LiveZone(delegated, self._validator(None, delegated))
        proposed, base = file_view("proposed", pair.head), file_view("base", pair.base)
        return Change(pair, proposed, base, live, public, answer_diff)

    def _answer_diff(self, pair: ZonePair) -> AnswerDiff | None:
        if not pair.base or self._network.time_left <= 0:
            return None
        if pair.head not in self._answer_diffs:
            self._answer_diffs[pair.head] = AnswerDiff(pair.base, pair.head)
        return self._answer_diffs[pair.head]

    def _validator(self, zone_set: ZoneSet | None, spec: ZoneSpec) -> Validator:
        local = partial(answer_from, zone_set, spec.settings.internal) if zone_set else None
        if spec.ns or spec.ds:  # they replace the parent's for this zone alone
            return Validator(Resolver(self.reach, spec, local))
        if (key := (zone_set, spec.settings.internal)) not in self._validators:
            self._validators[key] = Validator(Resolver(self.reach, None, local))
        return self._validators[key]

    async def _examine_all(self, changes: list[Change], progress: Progress) -> list[Evidence]:
        start = monotonic()
        done = 0

        async def examine(change: Change) -> Evidence:
            nonlocal done
            runs = await self._examine(change, start)
            done += 1
            progress(f"Checking zones: {done} of {len(changes)} done")
            return Evidence(change, runs)

        progress(f"Checking zones: 0 of {len(changes)} done")
        return await for_few_at_once(ZONES_AT_ONCE, changes, examine)

    async def _examine(self, change: Change, start: float) -> list[CaseRun]:
        settings = change.pair.spec.settings
        if self._network.time_left <= 0:
            # One of them may be unread: compare nothing.
            change.proposed = change.base = change.answer_diff = None
            return [
                CaseRun(
                    case,
                    "live" if case.judges in (Judges.SERVERS, Judges.DEPLOYMENT) else "proposed",
                    [],
                    self._network.overdue,
                )
                for case in chosen_cases(settings, self._named_cases)
                if case.judges is not Judges.REPOSITORY
            ]
        if settings.settle:
            with suppress(NotTested):  # the cases will meet the same, and report it
                await settle(change, start + settings.settle)
        return await run_cases(change, self._named_cases)


def examine_repository(
    change: RepositoryChange, settings: Settings, named_cases: Sequence[Case]
) -> list[CaseRun]:
    cases = [c for c in chosen_cases(settings, named_cases) if c.judges is Judges.REPOSITORY]
    if change.remainder.errors:  # even with --case, a source that fails must not pass
        cases = list(dict.fromkeys([*cases, *cases_named("FILE17")]))
    return [run(run_case(case, change), offline=True) for case in cases]
