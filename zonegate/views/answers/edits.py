"""What a change does to one zone's records, and where."""

from functools import cached_property

from zonegate.model.diff import diff
from zonegate.model.groups import group
from zonegate.model.names import Name, lineage
from zonegate.model.records import SIGNING_TYPES, Location, Record
from zonegate.model.results import RecordChange
from zonegate.model.zone_data import ZoneData
from zonegate.model.zone_file import ZoneFile


class ZoneEdits:
    def __init__(self, zone: Name, before: ZoneFile | None, after: ZoneFile | None) -> None:
        self.zone = zone
        self.is_in_both = before is not None and after is not None
        self.before, self.after = (f.data if f else ZoneData(zone, ()) for f in (before, after))
        self._file = after or before
        self._is_readable = not (after and after.errors)

    @cached_property
    def changes(self) -> list[RecordChange]:
        if self.before is self.after or not self._is_readable:
            return []
        return diff(self.before, self.after)

    @cached_property
    def by_owner(self) -> dict[Name, list[RecordChange]]:
        """The changes of data, without those of TTLs and signatures."""
        of_data = (c for c in self.changes if c.before != c.after and c.type not in SIGNING_TYPES)
        return group((change.owner, change) for change in of_data)

    @cached_property
    def born_or_gone(self) -> dict[Name, RecordChange]:
        """The names that exist in one revision only, each with an edit that makes it so."""
        found: dict[Name, RecordChange] = {}
        for owner, changes in self.by_owner.items():
            for name in lineage(owner):
                if name in found or self.before.has_name(name) == self.after.has_name(name):
                    break
                found[name] = changes[0]
        return found

    @cached_property
    def removed_records(self) -> list[Record]:
        return self._only_in(self.before, self.after)

    @cached_property
    def added_records(self) -> list[Record]:
        return self._only_in(self.after, self.before)

    def _only_in(self, data: ZoneData, other: ZoneData) -> list[Record]:
        records = []
        for owner in self.by_owner:
            others = {(record.type, record.text) for record in other.nodes.get(owner, ())}
            records += [r for r in data.nodes.get(owner, ()) if (r.type, r.text) not in others]
        return records

    def place(self, name: Name, rdtype: str) -> Location:
        """The line of the set that the change wrote, or else where it took one away."""
        old, new = self.before.get(name, rdtype), self.after.get(name, rdtype)
        there_before = {(record.type, record.text) for record in self.before.nodes.get(name, ())}
        # Another type may have taken its place.
        among = new or self.after.nodes.get(name, [])
        written = [record for record in among if (record.type, record.text) not in there_before]
        found = (written or new)[0].location if written or new else old and self._gaps.get(old[0])
        return found or self._top

    @property
    def _top(self) -> Location:
        return self._file.first_line if self._file else Location("", 1)

    @cached_property
    def _gaps(self) -> dict[Record, Location]:
        """For a removed record: the one that it is renamed to, or else its file's next or last."""
        gaps: dict[Record, Location] = {}
        waiting: dict[str, list[Record]] = {}
        last: dict[str, Record] = {}
        for record in self.before.records:
            file = record.location.file if record.location else ""
            if record.name in self.by_owner and not self._now_at(record):
                waiting.setdefault(file, []).append(record)
                continue
            last[file] = record
            if file in waiting and (location := self._now_at(record)):
                gaps.update(dict.fromkeys(waiting.pop(file), location))
        for file, records in waiting.items():
            if file in last and (location := self._now_at(last[file])):
                gaps.update(dict.fromkeys(records, location))
        added = {(r.type, r.text): r.location for r in self.added_records if r.location}
        renamed = (r for r in self.removed_records if (r.type, r.text) in added)
        return gaps | {record: added[record.type, record.text] for record in renamed}

    def _now_at(self, record: Record) -> Location | None:
        same_set = self.after.get(record.name, record.type)
        same = next((other for other in same_set if other.text == record.text), None)
        return (same or same_set[0]).location if same_set else None
