"""The way from a name to its final answer, for any type of question."""

from collections.abc import Sequence, Set
from dataclasses import dataclass
from typing import NamedTuple

from zonegate.model.names import Name, absolute
from zonegate.model.records import ADDRESS_TYPES, PROVIDER, SIGNING_TYPES, Record, essence
from zonegate.model.results import OTHER_TYPES, Ending

EMPTY: tuple[Ending, ...] = ("no_records", "no_name", "loop")
ELSEWHERE: tuple[Ending, ...] = ("outside", "delegated")
UNTOLD: tuple[Ending, ...] = (*ELSEWHERE, "unknown")


class Answer(NamedTuple):
    ending: Ending
    name: Name  # the last one that was asked for
    records: Sequence[Record] = ()  # for a delegation, its NS records

    @property
    def gist(self) -> object:
        """Equal for equal answers. What the files do not decide is known only by its name."""
        is_decided = self.ending == "records" or self.ending in EMPTY
        return self.ending, is_decided or self.name, {essence(record) for record in self.records}

    @property
    def values(self) -> list[str]:
        if self.ending == "outside":
            return [absolute(self.name)]
        return sorted({record.text for record in self.records})


@dataclass(slots=True)
class Step:
    """What one name has."""

    name: Name
    ending: Ending  # for a type that it lacks
    zone: Name = ""
    source: Name = ""  # whose records answer: the name, a wildcard, a DNAME or a delegation
    records: Sequence[Record] = ()
    alias: Record | None = None
    servers: Sequence[Record] = ()
    unknown: Set[str] = frozenset()

    @property
    def is_cut(self) -> bool:
        return self.ending == "delegated" and self.source == self.name

    def answer(self, rdtype: str) -> Answer | None:
        """None if the question goes on to the alias's target."""
        if rdtype in self.unknown:
            return Answer("unknown", self.name)
        if found := [r for r in self.records if rdtype in (r.type, r.routed_type)]:
            return Answer("records", self.name, found)
        is_for_address = rdtype in ADDRESS_TYPES
        if self.alias and (self.alias.type == "CNAME" or is_for_address):
            return None
        if is_for_address and (made := list(filter(_stands_for_addresses, self.records))):
            return Answer("records", self.name, made)
        if rdtype == "DS" and self.is_cut:  # the one type that the parent answers for
            return Answer("no_records", self.name)
        return Answer(self.ending, self.name, self.servers)

    def gist(self, rdtype: str) -> object:
        answer = self.answer(rdtype)
        return answer.gist if answer else self.alias and self.alias.target


def _stands_for_addresses(record: Record) -> bool:
    return record.rdclass == PROVIDER and not record.routed_type


class Trail(NamedTuple):
    steps: list[Step]

    def answer(self, rdtype: str) -> Answer:
        for step in self.steps:
            if answer := step.answer(rdtype):
                return answer
        return Answer("loop", self.steps[0].name)

    @property
    def types(self) -> set[str]:
        """Those whose answer may differ from that of OTHER_TYPES."""
        records = [record for step in self.steps for record in step.records]
        types = {record.routed_type or record.type for record in records}
        if any(map(_stands_for_addresses, records)):
            types.update(ADDRESS_TYPES)
        if self.steps[-1].is_cut:
            types.add("DS")
        return types.difference(SIGNING_TYPES)

    @property
    def aliases(self) -> list[Record]:
        return [step.alias for step in self.steps if step.alias]

    @property
    def may_have_address(self) -> bool:
        return any(self.answer(rdtype).ending not in EMPTY for rdtype in ADDRESS_TYPES)

    @property
    def is_dead(self) -> bool:
        """Whether it leads to no record at all."""
        types = {OTHER_TYPES, *self.types} - {"CNAME"}
        return all(self.answer(rdtype).ending in EMPTY for rdtype in types)
