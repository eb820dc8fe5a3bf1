"""The zones of one revision that answer the same clients."""

from collections.abc import Iterable, Set
from functools import cached_property

from zonegate.model.groups import group
from zonegate.model.names import ROOT, Name, NameIndex, closest, parent_of
from zonegate.model.records import ADDRESS_TYPES, Location, Record
from zonegate.model.rules import name_fits
from zonegate.model.settings import ZoneSpec
from zonegate.model.zone_file import ZoneFile
from zonegate.views.sources import Sources


class ZoneSet:
    def __init__(
        self,
        sources: Sources,
        specs: Iterable[ZoneSpec],
        retired: Set[Name] = frozenset(),
        proposed: "ZoneSet | None" = None,
        in_all_views: Iterable[ZoneSpec] = (),
    ) -> None:
        """`proposed` is what a change makes of these zones, if they are its base."""
        self._in_all_views = in_all_views
        self._made_in: dict[str, dict[Location, list[tuple[ZoneFile, Record]]]] = {}
        self.sources = sources
        self.specs = {spec.name: spec for spec in specs}
        self.internal = {name for name, spec in self.specs.items() if spec.settings.internal}
        self.retired = retired
        self._proposed = proposed
        self._files: dict[Name, ZoneFile | None] = {}
        self._gains: dict[Name, set[Name]] = {}
        self._differences: dict[tuple[ZoneSet, Name], bool] = {}

    @property
    def is_base(self) -> bool:
        return self._proposed is not None

    def has_file(self, zone: Name) -> bool:
        return zone in self.specs and self.sources.has(self.specs[zone])

    def file(self, zone: Name) -> ZoneFile | None:
        if zone not in self._files:
            self._files[zone] = self.sources.file(self.specs[zone]) if zone in self.specs else None
        return self._files[zone]

    def reserve(self, zone: Name) -> None:
        if zone in self.specs and (source := self.specs[zone].source):
            self.sources.reserve(source)

    def opened(self, zone: Name) -> Iterable[str]:
        """The files and links that the zone is read from."""
        source = self.specs[zone].source if zone in self.specs else None
        return self.sources.recording(source).opened if source else ()

    def made_at(self, line: Location) -> list[tuple[ZoneFile, Record]]:
        """The records that a line gives the zones of any view."""
        if line.file not in self._made_in:
            files = (
                self.sources.file(spec)
                for spec in self._in_all_views
                if spec.source and line.file in self.sources.recording(spec.source).opened
            )
            self._made_in[line.file] = group(
                (record.location, (file, record))
                for file in filter(None, files)
                for record in file.records
                if record.location and record.location.file == line.file
            )
        return self._made_in[line.file].get(line, [])

    def differs(self, base: "ZoneSet", zone: Name) -> bool:
        """Whether the zone's files are not those of the base, or may not be."""
        if (base, zone) not in self._differences:
            self._differences[base, zone] = self._differs(base, zone)
        return self._differences[base, zone]

    def _differs(self, base: "ZoneSet", zone: Name) -> bool:
        if not base.has_file(zone) or not self.has_file(zone):
            return base.has_file(zone) != self.has_file(zone)
        source = self.specs[zone].source
        if not source or source != base.specs[zone].source:
            return True
        return base.sources.differs(self.sources, self.specs[zone])

    @cached_property
    def _index(self) -> NameIndex:
        return NameIndex(self.specs)

    def zones_below(self, name: Name) -> list[Name]:
        return self._index.below(name)

    def undelegating_parent(self, zone: Name) -> ZoneFile | None:
        """The file above a listed zone, if it should delegate that and certainly does not."""
        spec, above = self.specs[zone], self.zone_of(parent_of(zone))
        is_reached_otherwise = zone == ROOT or spec.ns or spec.settings.internal
        if is_reached_otherwise or not above or spec.view != above.view:
            return None
        if not (parent := self.file(above.name)) or parent.errors:
            return None
        data = parent.data
        may_delegate = data.diversion(zone) or data.is_diverted_unseen(zone)
        return None if may_delegate or data.may_have_more(zone) else parent

    def zone_of(self, name: Name) -> ZoneSpec | None:
        """The closest listed zone that the name is in."""
        zone = closest(name, self.specs)
        return self.specs[zone] if zone else None

    def holder(self, name: Name) -> ZoneFile | None:
        spec = self.zone_of(name)
        return self.file(spec.name) if spec else None

    def records_at(self, name: Name) -> list[Record] | None:
        """What the files have for a name. None if they do not decide that."""
        file = self.holder(name)
        if not file or (file.errors and self.may_hide(name)) or file.data.diversion(name):
            return None
        data, source = file.data, file.data.source_of(name)
        unknown = data.unknown.get(source or name, set()) - {"SOA", "NS"}
        if unknown or (data.unknown and data.is_diverted_unseen(name)):
            return None
        node = data.nodes.get(source, []) if source else []
        if any(record.type in (*ADDRESS_TYPES, "CNAME") for record in node):
            return node
        patterns = self.specs[file.name].settings.managed_elsewhere
        is_elsewhere = any(name_fits(name, each, file.name) for each in patterns)
        return None if is_elsewhere or data.may_have_more(name) else node

    def may_hide(self, name: Name) -> bool:
        """Whether the name's records may stand in lines that could not be read.

        A change that mends such lines of its base shows what they held, and what is still wrong
        then is an old fault. One that deletes them does not, and answers for what is missing.
        """
        file = self.holder(name)
        if not file or not file.errors:
            return False
        if name in file.unread_owners:
            return name not in self._gained(file)
        return file.has_holes and not self._gained(file)

    def _gained(self, file: ZoneFile) -> set[Name]:
        """The names at which the change has a type that this file lacks."""
        if file.name not in self._gains:
            after = self._proposed.file(file.name) if self._proposed else None
            known = {(record.name, record.type) for record in file.records}
            records = after.records if after else []
            self._gains[file.name] = {r.name for r in records if (r.name, r.type) not in known}
        return self._gains[file.name]
