"""What a case about the change sees: the zone before it, after it, and as served now."""

from functools import cached_property

from zonegate.model.classes import dataclass
from zonegate.model.errors import NotTested, Why
from zonegate.model.names import Name
from zonegate.model.records import PROVIDER, Record
from zonegate.model.results import Effect, RecordChange, View
from zonegate.model.zone_data import ZoneData
from zonegate.model.zone_file import ZoneFile
from zonegate.views.answers.diff import AnswerDiff
from zonegate.views.answers.edits import ZoneEdits
from zonegate.views.answers.effects import effect_of
from zonegate.views.file import FileZone
from zonegate.views.live import LiveZone
from zonegate.views.memory import INTERNAL
from zonegate.views.pair import ZonePair
from zonegate.views.record_sets import RecordSet, SetKey, expected, fits, key_of, set_in_data
from zonegate.views.zone_set import ZoneSet


@dataclass
class Change:
    pair: ZonePair
    proposed: FileZone | None
    base: FileZone | None
    live: LiveZone
    public: LiveZone  # as the real parent delegates it, even if the policy gives servers
    answer_diff: AnswerDiff | None  # of all zones, if there is a base
    view: View = "proposed"

    @property
    def name(self) -> Name:
        return self.pair.spec.name

    @property
    def zone(self) -> FileZone:
        """The proposed zone. Raises NotTested unless all of it could be read."""
        if not self.proposed:
            raise NotTested("the zone has no file")
        self.proposed.require_loading()
        return self.proposed

    @cached_property
    def before(self) -> ZoneData:
        """The base's records: none if the file is new."""
        return self.base.data if self.base else ZoneData(self.name, ())

    @property
    def answers(self) -> AnswerDiff:
        """Raises NotTested unless there is a base, and all of the proposed zone could be read."""
        if not self.answer_diff or not self.zone:
            raise NotTested("there is no base")
        return self.answer_diff

    @property
    def edits(self) -> ZoneEdits:
        return self.answers.edits(self.name)

    @property
    def records(self) -> list[RecordChange]:
        diff = self.answer_diff
        return diff.edits(self.name).changes if diff and self.proposed else []

    @cached_property
    def effects(self) -> list[Effect]:
        diff = self.answer_diff
        return [effect_of(*each) for each in diff.caused_by(self.name)] if diff else []

    @cached_property
    def edited_sets(self) -> list[SetKey]:
        edited = (r for each in self.records for r in self._both(each.owner, each.type))
        return list(dict.fromkeys(key_of(r) for r in edited if r.rdclass != PROVIDER))

    def _both(self, name: Name, rdtype: str) -> list[Record]:
        return [*self.before.get(name, rdtype), *self.zone.data.get(name, rdtype)]

    @property
    def published_files(self) -> list[ZoneFile]:
        """The versions that servers may have loaded, the oldest first."""
        return [file for zones in self.pair.published.values() if (file := zones.file(self.name))]

    def had(self, key: SetKey, served: RecordSet) -> bool:
        """Whether the base, or a revision that servers may have loaded, accounts for this."""
        if not self.base:
            return False
        others = (set_in_data(file.data, key) for file in self.published_files)
        earlier = (expected(self.base, key), *others)
        return any(fits(self.base, key, served, each) for each in earlier)

    @property
    def gives_other_servers(self) -> bool:
        """Whether the policy's `ns` is new or changed."""
        given, before = self.pair.spec.ns, self.pair.before
        return bool(given) and (not before or set(before.ns) != set(given))

    def addresses(self, name: Name) -> tuple[set[str], set[str]]:
        """What the policy's files give a host, before and after."""

        def in_files(zone_set: ZoneSet | None) -> set[str]:
            files = (zone_set.file(self.name), zone_set.holder(name)) if zone_set else ()
            found = (file.data.addresses(name) for file in files if file)
            return {record.text for record in next(filter(None, found), [])}

        return in_files(self.pair.base), in_files(self.pair.head)

    def was_published(self, owner: Name | None = None) -> bool:
        """Whether servers may have the zone, or this name of it. A branch may undo its own work."""
        files = (zones.file(self.name) for zones in self.pair.published.values())
        return any(
            file and (owner is None or file.errors or owner in file.data.nodes) for file in files
        )

    def is_new(self, zone: Name) -> bool:
        """Whether this change brings the zone's file."""
        base = self.pair.base
        return base is not None and self.pair.head.has_file(zone) and not base.has_file(zone)

    def served(self) -> LiveZone:
        """The live zone. Raises NotTested if the policy keeps its servers out of the run."""
        if not self.pair.spec.live:
            raise NotTested("the policy says `live: false`")
        if self.pair.spec.settings.internal and not self.pair.spec.ns:
            raise NotTested(INTERNAL, Why.NOT_ASKED)
        return self.live

    def serving_the_file(self) -> LiveZone:
        """The same, for comparing its records with the file's."""
        live = self.served()
        live.require_network()
        if self.pair.shares_servers:
            raise NotTested("it is not known which view the servers show; give each its own `ns`")
        return live

    @property
    def is_deployed(self) -> bool:
        """Whether the file is taken for what should be served, and not for a proposal."""
        return self.proposed is not None and not self.pair.base and not self.pair.unknown_base

    async def awaits_deployment(self) -> bool:
        return self.is_new(self.name) and not await self.served().is_served()
