"""The records that point at a name, from any zone of the policy."""

from collections.abc import Iterable

from zonegate.model.names import Name, NameIndex, lineage
from zonegate.model.records import Record
from zonegate.model.zone_file import ZoneFile
from zonegate.views.zone_set import ZoneSet


class Pointers:
    """A zone is read only when its text may name one that is asked about."""

    def __init__(self, *revisions: ZoneSet) -> None:
        self._unread = [(zones, spec) for zones in revisions for spec in zones.specs.values()]
        self._covered: set[Name] = set()
        self._files: set[ZoneFile] = set()  # one that is not edited serves both revisions
        self._by_target: dict[Name, list[Record]] = {}
        self._dnames: dict[Name, list[Record]] = {}
        self._targets: NameIndex | None = None

    def cover(self, zones: Iterable[Name]) -> None:
        """To be called before asking about the names in these zones."""
        if not (wanted := set(zones) - self._covered):
            return
        self._covered |= wanted
        unread = []
        for revision, spec in self._unread:
            if not spec.source or not revision.sources.tree.exists(spec.source.path):
                continue
            if spec.name in wanted or revision.sources.may_name(spec.source, spec.name, wanted):
                self._add(revision.file(spec.name))
            else:
                unread.append((revision, spec))
        self._unread = unread

    def _add(self, file: ZoneFile | None) -> None:
        if not file or file in self._files:
            return
        self._files.add(file)
        self._targets = None
        for dname in file.data.of_type("DNAME"):
            self._dnames.setdefault(dname.target, []).append(dname)
        for target, records in file.data.by_target.items():
            self._by_target.setdefault(target, []).extend(records)

    def at(self, name: Name) -> list[Record]:
        return list(dict.fromkeys(self._by_target.get(name, ())))  # revisions may share a record

    def targets_below(self, name: Name) -> list[Name]:
        if self._targets is None:
            self._targets = NameIndex(self._by_target)
        return self._targets.below(name)

    def dnames_onto(self, name: Name) -> list[Record]:
        """The DNAME records that lead some name to this one."""
        above = list(lineage(name))[1:] if self._dnames else []
        return [record for target in above for record in self._dnames.get(target, ())]
