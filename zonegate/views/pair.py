"""One zone as the change has it, beside its base."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from functools import cached_property

from zonegate.model.classes import dataclass
from zonegate.model.diff import unshared
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.model.references import references
from zonegate.model.settings import ZoneSpec
from zonegate.views.zone_set import ZoneSet

MOST_FOLLOWED = 200  # names, from one record


@dataclass(eq=False)
class ZonePair:
    spec: ZoneSpec  # the terms on which it is judged
    head: ZoneSet
    base: ZoneSet | None = None
    before: ZoneSpec | None = None  # in the base's policy
    after: ZoneSpec | None = None  # in the change's
    # The revisions that servers may have loaded, by the words that name their serial.
    published: Mapping[str, ZoneSet] = field(default_factory=dict)
    unknown_base: str | None = None  # why the zone has no base, although the run has one
    borrowed: Sequence[str] = ()  # includes that git lacks, so that both sides have today's
    moved_to: str | None = None  # where its file is now, if the policy does not look there
    is_listed: bool = True  # False: the ruling policy no longer has the zone
    trusts_new_comments: bool = True
    shares_servers: bool = False  # with another view of the zone, which they may be showing
    is_bystander: bool = False  # `--changed` took it, although its files are as they were

    @property
    def name(self) -> Name:
        return self.spec.name

    @cached_property
    def is_edited(self) -> bool:
        """Whether its files differ from the base's, or may."""
        return not self.base or self.head.differs(self.base, self.name)

    @property
    def is_touched(self) -> bool:
        """Whether its files or its settings differ from the base's."""
        return self.before != self.after or self.is_edited

    def is_changed(self, name: Name) -> bool:
        """Whether the change edits a record of this name or for it, or one that it depends on."""
        if not self.base:
            return False
        if name in self._edited_names:
            return True
        names = [name]
        for each in names:
            before, after = self.base.records_at(each) or [], self.head.records_at(each) or []
            if _texts(before) != _texts(after):
                return True
            further = {target for record in after for target in references(record)}
            names += sorted(further.difference(names))[: MOST_FOLLOWED - len(names)]
        return False

    def adds(self, record: Record) -> bool:
        """Whether the base's files lack this record of the change's."""
        if not self.base:
            return False
        files = (self.base.file(self.name), self.base.holder(record.name))
        old = (each for file in files if file for each in file.data.get(record.name, record.type))
        return all(each.text != record.text for each in old)

    @cached_property
    def _edited_names(self) -> set[Name]:
        files = (self.base.file(self.name) if self.base else None, self.head.file(self.name))
        versions = [file.records if file else [] for file in files]
        owners = {record.name for records in unshared(*versions) for record in records}
        old, new = ({(r.name, r.type, r.text): r for r in v if r.name in owners} for v in versions)
        edited = [old.get(key) or new[key] for key in old.keys() ^ new.keys()]
        return {name for record in edited for name in (record.name, *references(record))}


def _texts(records: list[Record]) -> set[tuple[str, str]]:
    return {(record.type, record.text) for record in records}
