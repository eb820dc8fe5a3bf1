"""The proposed and base views: a zone as its file would have it served."""

from collections.abc import Callable, Iterable, Set
from functools import cached_property
from typing import Any, Unpack

from zonegate.model.errors import NotTested, Why
from zonegate.model.names import ROOT, Name, is_within, parent_of
from zonegate.model.records import ADDRESS_TYPES, Record, select
from zonegate.model.results import View
from zonegate.model.servers import FILE_SERVER, Server
from zonegate.model.zone_data import ZoneData
from zonegate.model.zone_file import ZoneFile
from zonegate.net.messages import Question, Reply
from zonegate.net.resolver import MOST_ALIASES
from zonegate.net.tasks import T
from zonegate.net.validator import Validator
from zonegate.views.answers.diff import AnswerDiff
from zonegate.views.answers.lookup import Answers
from zonegate.views.answers.pointers import Pointers
from zonegate.views.ds import DsAnswer, by_ds
from zonegate.views.live import LiveZone
from zonegate.views.memory import INTERNAL, answer
from zonegate.views.name_servers import NameServers, resolve_name_servers
from zonegate.views.pair import ZonePair
from zonegate.views.parent import Parent
from zonegate.views.zone import Options, Replies, Zone
from zonegate.views.zone_set import ZoneSet


class FileZone(Zone):
    """The parent is the real one, unless the policy has its file too."""

    def __init__(
        self,
        view: View,
        file: ZoneFile,
        zone_set: ZoneSet,
        pair: ZonePair,
        live: LiveZone,
        validator: Validator,
        answer_diff: AnswerDiff | None,
    ) -> None:
        super().__init__(live.spec, validator)
        self.view = view
        self.file = file
        self.data = file.data
        self.zone_set = zone_set
        self.types = file.data.types
        self.has_semicolon_comments = file.has_semicolon_comments
        self.answers = Answers(zone_set)
        self.answer_diff = answer_diff
        self._pair = pair
        self._live = live
        self._cache: dict[object, Any] = {}

    def cached(self, work: Callable[["FileZone"], T]) -> T:
        """The result of a step that several cases need."""
        if work not in self._cache:
            self._cache[work] = work(self)
        result: T = self._cache[work]
        return result

    def require_loading(self) -> None:
        if self.file.errors:
            raise NotTested("the zone's file has errors", Why.NOT_READ)

    def is_changed(self, name: Name) -> bool:
        return self._pair.is_changed(name)

    def is_flattened(self, name: Name) -> bool:
        return name in self.file.flattened

    def adds(self, record: Record) -> bool:
        return self.view == "proposed" and self._pair.adds(record)

    @property
    def before(self) -> ZoneData | None:
        """The base's records, if it has the zone."""
        base = self._pair.base.file(self.name) if self._pair.base else None
        return base.data if base else None

    def base_has(self, name: Name) -> bool:
        return self.before is not None and name in self.before.nodes

    def pointers_at(self, name: Name) -> list[Record]:
        """From any zone of the policy, before or after the change, so that both views agree."""
        self._pointers.cover([self.name])
        return self._pointers.at(name)

    @cached_property
    def _pointers(self) -> Pointers:
        return self.answer_diff.pointers if self.answer_diff else Pointers(self.zone_set)

    def loses_delegation(self) -> bool:
        """Whether the base delegates the zone, and this view does not."""
        base = self._pair.base
        parent = base.holder(parent_of(self.name)) if base else None
        return bool(parent and self.name in parent.data.cuts and not self.parent_data)

    def had_no_spare_server(self) -> bool:
        if self.before is None:
            return self._pair.base is not None
        old, new = (len(data.get(self.name, "NS")) for data in (self.before, self.data))
        return old == 1 < new

    def is_newly_delegated(self) -> bool:
        base, parent = self._pair.base, self.parent_data
        if not base or not parent:
            return base is not None and self.before is None
        before = base.file(parent.name)
        return not before or not (before.errors or self.name in before.data.cuts)

    async def records(self, rdtype: str, *labels: str | None) -> list[Record]:
        return self.data.served(rdtype)

    def holds(self, name: Name) -> bool:
        file = self.zone_set.holder(name)
        return file is not None and not file.data.diversion(name)

    @cached_property
    def own_hosts(self) -> Set[Name]:
        data, zones = self.data, self.zone_set
        targets = data.nodes.keys() & data.by_target.keys()
        hosts = {name for name in targets if data.nodes[name][0].type in ADDRESS_TYPES}
        if data.unknown or self.file.errors or zones.zones_below(self.name):
            return {name for name in hosts if zones.records_at(name) is data.nodes[name]}
        return hosts.difference(data.diverted)

    def last_alias(self, name: Name) -> Record | None:
        for _ in range(MOST_ALIASES):
            if not (aliases := select(self.zone_set.records_at(name) or (), "CNAME")):
                break
            if not self.holds(name := aliases[0].target):
                return aliases[0]
        return None

    def require_network(self) -> None:
        super().require_network()
        if self.settings.internal and not self.is_undelegated:
            raise NotTested(INTERNAL, Why.NOT_ASKED)

    async def ask_outside(
        self,
        servers: Iterable[Server],
        rdtype: str,
        name: str | None = None,
        **options: Unpack[Options],
    ) -> Replies:
        self.require_network()
        return await super().ask_outside(servers, rdtype, name, **options)

    async def parent(self) -> Parent:
        if not self.is_undelegated:
            self.require_network()
        return await self._live.parent()

    async def delegation(self) -> NameServers:
        return await self._once(self._find_delegation)

    async def name_servers(self) -> NameServers:
        """A server that only the parent lists is not the file's, and a move takes it away."""
        return await self.child()

    async def ds_answers(self) -> list[DsAnswer]:
        if self.spec.ds:
            return await self._live.ds_answers()
        if parent := self.parent_data:  # taken as signed: most files are, after the merge
            return [DsAnswer(FILE_SERVER, by_ds(parent.get(self.name, "DS")))]
        await self.parent()  # raises if the parent is not to be asked
        return await self._live.ds_answers()

    async def servers(self) -> list[Server]:
        return [FILE_SERVER]

    async def left_out(self) -> list[Server]:
        return []

    async def is_served(self) -> bool:
        return True

    async def testable(self, servers: Iterable[Server]) -> list[Server]:
        return list(servers)

    async def ask(
        self, server: Server, rdtype: str, name: str | None = None, **options: Unpack[Options]
    ) -> Reply:
        question = self.question(rdtype, name, **options)
        if (question.name, rdtype) == (self.name, "SOA") and self.data.is_unknown(self.name, "SOA"):
            # Cases ask this to learn whether the zone is served. Those about the SOA do not run.
            return Reply(
                question, "NOERROR", aa=True, answer=(Record(self.name, "SOA", 0, ". . 0 0 0 0 0"),)
            )
        return answer(self.data, question)

    async def _first_servers(self) -> list[Server]:
        return [FILE_SERVER]

    @property
    def parent_data(self) -> ZoneData | None:
        """If a file of the policy delegates the zone."""
        if self.is_undelegated or self.name == ROOT:
            return None
        parent = self.zone_set.holder(parent_of(self.name))
        return parent.data if parent and self.name in parent.data.cuts else None

    async def _find_delegation(self) -> NameServers:
        if parent := self.parent_data:
            referral = answer(parent, Question(self.name, "NS"))
            records, glue = referral.ns_records, referral.glue
        else:
            await self.parent()  # raises if the parent is not to be asked
            real = await self._live.delegation()
            if not real.names:
                raise NotTested("the zone is not delegated")
            if self.is_undelegated:
                return real
            records = real.records
            glue = {name: [s.ip for s in real.known if s.name == name] for name in real.names}

        async def addresses(name: Name) -> list[Server]:
            if is_within(name, self.name):
                return self._resolver.servers_at(name, glue[name])
            return await self.servers_named(name)

        found = await resolve_name_servers(records, addresses)
        return NameServers(
            found.records, found.known, found.obstacle, glue if parent else real.glue
        )
