"""What a case about the change sees: the zone before it, after it, and as served now."""

from dataclasses import dataclass
from functools import cached_property

from zonegate.model.diff import diff
from zonegate.model.errors import NotTested, Why
from zonegate.model.names import Name
from zonegate.model.results import RecordChange, View
from zonegate.model.zone_data import ZoneData
from zonegate.views.file import FileZone
from zonegate.views.live import LiveZone
from zonegate.views.memory import INTERNAL
from zonegate.views.pair import ZonePair
from zonegate.views.zone_set import ZoneSet


@dataclass
class Change:
    pair: ZonePair
    proposed: FileZone | None
    base: FileZone | None
    live: LiveZone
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

    @cached_property
    def records(self) -> list[RecordChange]:
        proposed = self.proposed
        if not self.pair.base or not proposed or proposed.file.errors:
            return []
        return [] if proposed.data is self.before else diff(self.before, proposed.data)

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

    async def awaits_deployment(self) -> bool:
        return self.is_new(self.name) and not await self.served().is_served()
