"""One name's answers before and after a change, and the edit that parts them."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from zonegate.model.classes import dataclass
from zonegate.model.names import Name, lineage
from zonegate.model.records import ADDRESS_TYPES, Location, is_standard
from zonegate.model.results import OTHER_TYPES, RecordChange
from zonegate.views.answers.edits import ZoneEdits
from zonegate.views.answers.trail import Step, Trail


class Cause(NamedTuple):
    edits: ZoneEdits
    change: RecordChange

    @property
    def place(self) -> Location:
        return self.edits.place(self.change.owner, self.change.type)


class Altered(NamedTuple):
    """A question whose answer is known to change."""

    compared: "Compared"
    type: str
    cause: Cause


class Fork(NamedTuple):
    """Where the two trails part."""

    depth: int  # the number of aliases before it
    before: Step
    after: Step


@dataclass
class Compared:
    name: Name
    before: Trail
    after: Trail
    edits: Mapping[Name, ZoneEdits]  # of every edited zone

    @cached_property
    def changed_types(self) -> list[str]:
        types = [*sorted(self.before.types | self.after.types), OTHER_TYPES]
        return [rdtype for rdtype in types if self.differs(rdtype)]

    @property
    def zones(self) -> set[Name]:
        """Those that hold the name."""
        return {self.before.steps[0].zone, self.after.steps[0].zone} - {""}

    def differs(self, rdtype: str) -> bool:
        return self.before.answer(rdtype).gist != self.after.answer(rdtype).gist

    def is_uncertain(self, rdtype: str) -> bool:
        """Whether one revision leaves open what the other tells, so that they may be the same."""
        before, after = self.before.answer(rdtype), self.after.answer(rdtype)
        return "unknown" in (before.ending, after.ending) and before.name == after.name

    @cached_property
    def loses_address(self) -> bool:
        is_known = self.before.answer("A").ending != "unknown"
        return is_known and self.before.may_have_address and not self.after.may_have_address

    @cached_property
    def dies(self) -> bool:
        is_known = self.before.answer(OTHER_TYPES).ending != "unknown"
        return is_known and self.after.is_dead and not self.before.is_dead

    def altered(self, types: Iterable[str]) -> Iterator[Altered]:
        """Of these changed types."""
        for rdtype in types:
            if not self.is_uncertain(rdtype) and (cause := self.cause(rdtype)):
                yield Altered(self, rdtype, cause)

    def fork(self, rdtype: str) -> Fork:
        """For a type whose answer changes. If they do not part earlier, they do at the end."""
        pairs = zip(self.before.steps, self.after.steps, strict=False)
        forks = [Fork(depth, old, new) for depth, (old, new) in enumerate(pairs)]
        earlier = (f for f in forks[:-1] if f.before.gist(rdtype) != f.after.gist(rdtype))
        return next(earlier, forks[-1])

    def cause(self, rdtype: str) -> Cause | None:
        """The edit that is first to send this question another way."""
        _, before, after = self.fork(rdtype)
        zones = [self.edits[zone] for zone in lineage(before.name) if zone in self.edits]
        return next(_suspects(zones, before, after, rdtype), None)


def _suspects(zones: list[ZoneEdits], before: Step, after: Step, rdtype: str) -> Iterator[Cause]:
    """The likeliest first."""

    def at(owner: Name, *types: str) -> Iterator[Cause]:
        for edits in zones:
            changes = edits.by_owner.get(owner, ())
            yield from (Cause(edits, c) for c in changes if _is_among(c.type, types))

    name, sources = before.name, dict.fromkeys((after.source, before.source))
    if rdtype == "DS":
        yield from at(name, "DS")
    for step in (after, before):
        if step.servers or (step.source != name and not step.source.startswith("*")):
            yield from at(step.source, "NS", "DNAME")
    yield from at(name, rdtype, "CNAME")
    if len(sources) > 1:
        for each in (*lineage(name), *sources):
            yield from (Cause(e, e.born_or_gone[each]) for e in zones if each in e.born_or_gone)
    for source in sources:
        yield from at(source, rdtype, "CNAME")
    for above in lineage(name):  # a zone gains or loses its delegation, or its file
        yield from at(above, "NS", "DNAME")
    yield from (Cause(edits, edits.changes[0]) for edits in zones if edits.changes)


def _is_among(rdtype: str, types: tuple[str, ...]) -> bool:
    standard = rdtype.partition("/")[0]  # A/geo is about A
    makes_addresses = types[0] in ADDRESS_TYPES and not is_standard(standard)  # as ALIAS does
    return rdtype in types or standard in types or makes_addresses
