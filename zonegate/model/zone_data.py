"""A zone's records, arranged for looking up."""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from functools import cached_property

from zonegate.model.elsewhere import Elsewhere
from zonegate.model.names import ROOT, Name, NameIndex, join, labels, lineage, parent_of
from zonegate.model.records import (
    ADDRESS_TYPES,
    FLATTENED_TYPES,
    TARGET_TYPES,
    UNKNOWN,
    Record,
    is_standard,
)
from zonegate.model.soa import fields_of


class ZoneData:
    def __init__(
        self,
        name: Name,
        records: Sequence[Record],
        unknown: Mapping[Name, set[str]] | None = None,
        unseen: Set[Name] = frozenset(),
        elsewhere: Sequence[Elsewhere] = (),
    ) -> None:
        """`unknown` has the types at each name whose records exist, with data that is not known.

        At and below the names in `unseen` there may be further records.
        """
        self.name = name
        self._unseen = unseen
        self._elsewhere = elsewhere
        self.unknown = unknown or {}
        self.outside: list[Record] = []  # servers drop these
        nodes: dict[Name, list[Record]] = {}
        by_type: dict[str, list[Record]] = defaultdict(list)
        ending = "" if name == ROOT else f".{name}"
        for record in records:
            owner = record.name
            if owner in nodes:
                nodes[owner].append(record)
            elif owner.endswith(ending) or owner == name:
                nodes[owner] = [record]
            else:
                self.outside.append(record)
                continue
            by_type[record.type].append(record)
        self.nodes, self._by_type = nodes, by_type
        self.records = [r for r in records if r.name in nodes] if self.outside else list(records)

    def get(self, name: Name, *types: str) -> list[Record]:
        return [record for record in self.nodes.get(name, ()) if record.type in types]

    def of_type(self, *types: str) -> list[Record]:
        records: list[Record] = []
        for rdtype in types:
            records += self._by_type.get(rdtype, ())
        return records

    @cached_property
    def crowded(self) -> dict[Name, list[Record]]:
        """The nodes with more than one record."""
        return {name: node for name, node in self.nodes.items() if len(node) > 1}

    @cached_property
    def by_target(self) -> dict[Name, list[Record]]:
        """The records that point at each name."""
        aliases = [record for record in self.of_type(*FLATTENED_TYPES) if record.is_alias]
        found: dict[Name, list[Record]] = defaultdict(list)
        for record in (*self.of_type(*TARGET_TYPES), *aliases):
            found[record.target].append(record)
        return dict(found)

    @property
    def types(self) -> list[str]:
        return list(self._by_type)

    def may_get_addresses(self, name: Name) -> bool:
        """Whether the name has a type that only the provider knows, such as ALIAS."""
        own_types = (rdtype for rdtype in self.unknown.get(name, ()) if not is_standard(rdtype))
        return any(own_types) or any(r.may_give_addresses for r in self.nodes.get(name, ()))

    def is_unknown(self, name: Name, *types: str) -> bool:
        """Whether the name has records of one of these types, with data that is not known."""
        return not self.unknown.get(name, set()).isdisjoint(types)

    def may_have_more(self, name: Name, rdtype: str | None = None) -> bool:
        if self._elsewhere and any(each.may_give(name, rdtype) for each in self._elsewhere):
            return True
        return bool(self._unseen) and not self._unseen.isdisjoint(lineage(name))

    def may_keep(self, record: Record, before: "ZoneData") -> bool:
        """Whether a record of the earlier zone may live on, although this source lacks it."""
        keeping = (e for e in self._elsewhere if e.is_kept or e not in before._elsewhere)
        return any(each.covers(record) for each in keeping)

    def is_diverted_unseen(self, name: Name) -> bool:
        """Whether a delegation or a DNAME whose data is not known takes the name away."""
        above = [each for each in lineage(name) if len(each) > len(self.name)]
        return any(self.is_unknown(each, "NS", "DNAME") for each in above)

    def addresses(self, name: Name) -> list[Record]:
        return self.get(name, *ADDRESS_TYPES)

    @cached_property
    def soa(self) -> Record | None:
        return next(iter(self.get(self.name, "SOA")), None)

    @property
    def serial(self) -> int | None:
        return fields_of(self.soa).serial if self.soa else None

    @cached_property
    def cuts(self) -> set[Name]:
        """The names that are delegated to other servers."""
        return {record.name for record in self.of_type("NS")} - {self.name}

    @cached_property
    def unknown_cuts(self) -> dict[Name, Record]:
        """The names that are delegated to servers which are not known."""
        return {r.name: r for r in self.of_type(f"NS/{UNKNOWN}") if r.name != self.name}

    @cached_property
    def _dnames(self) -> set[Name]:
        return {record.name for record in self.of_type("DNAME")}

    def served(self, *types: str) -> list[Record]:
        """The records of these types, without glue and what a delegation or a DNAME hides."""
        records, diverted = self.of_type(*types), self.diverted
        if not diverted:
            return records
        return [r for r in records if r.name not in diverted or self.is_served(r)]

    def is_served(self, record: Record) -> bool:
        diversion = self.diversion(record.name)
        return not diversion or (diversion.name, diversion.type) == (record.name, record.type)

    @cached_property
    def has_diversions(self) -> bool:
        return bool(self.cuts or self._dnames)

    @cached_property
    def diverted(self) -> dict[Name, Record]:
        """The owners that have a `diversion`, each with that."""
        if not self.has_diversions:
            return {}
        # Right below the zone's own name, only a name's own NS records divert it.
        depth = -1 if self.name in self._dnames else len(labels(self.name))
        names = [name for name in self.nodes if name.count(".") > depth or name in self.cuts]
        return {name: found for name in names if (found := self.diversion(name))}

    def diversion(self, name: Name) -> Record | None:
        """The highest NS or DNAME record that takes this name out of the zone's own hands."""
        found, above = None, name
        while self.has_diversions:
            if above in self.cuts:
                found = above, "NS"
            elif above in self._dnames and above != name:
                found = above, "DNAME"
            if len(above) <= len(self.name):
                break
            above = parent_of(above)
        return next(r for r in self.nodes[found[0]] if r.type == found[1]) if found else None

    @cached_property
    def _ancestors(self) -> set[Name]:
        found = {self.name}
        depth = len(labels(self.name))
        for name in [name for name in (*self.nodes, *self.unknown) if name.count(".") > depth]:
            while (name := parent_of(name)) not in found:
                found.add(name)
        return found

    def has_name(self, name: Name) -> bool:
        """A name exists if it, or any name below it, has records."""
        return name in self.nodes or name in self.unknown or name in self._ancestors

    @cached_property
    def _index(self) -> NameIndex:
        return NameIndex({*self.nodes, *self.unknown, *self._ancestors})

    def names_below(self, name: Name) -> list[Name]:
        """Those that exist, with records or without."""
        return self._index.below(name)

    def source_of(self, name: Name) -> Name | None:
        """The name whose records answer for this one: itself or a wildcard (RFC 4592)."""
        if self.has_name(name):
            return name
        while not self.has_name(name) and len(name) > len(self.name):
            name = parent_of(name)
        return wildcard if self.has_name(wildcard := join("*", name)) else None
