"""Finding every name whose answers a change alters.

The names that neither revision has are answered alike if the same existing name is the closest
above them (RFC 4592). So `*.NAME` stands for them all. The search starts at the edits and goes
backwards along aliases, and so visits only what the change can reach.
"""

from collections.abc import Iterator
from functools import cached_property

from zonegate.model.errors import BadInput, NotTested, Why
from zonegate.model.groups import group
from zonegate.model.names import (
    LONGEST_NAME,
    Name,
    is_below,
    is_within,
    join,
    labels,
    lineage,
    parent_of,
    rebased,
)
from zonegate.model.records import Record
from zonegate.model.zone_data import ZoneData
from zonegate.net.resolver import MOST_ALIASES
from zonegate.views.answers.compared import Altered, Compared
from zonegate.views.answers.edits import ZoneEdits
from zonegate.views.answers.lookup import Answers, Standing
from zonegate.views.answers.pointers import Pointers
from zonegate.views.zone_set import ZoneSet

MOST_THROUGH_DNAMES = 100_000  # names; DNAMEs that lead to one another multiply them
MOST_RECORDS = 5_000_000  # in all answers that are compared; many aliases may lead to a large set

# A name to compare, with the owners of the DNAMEs that were passed on the way to it. Each is passed
# once, since one that leads to a name above itself would make names without end.
Lead = tuple[Name, frozenset[Name]]
NONE_PASSED: frozenset[Name] = frozenset()


class AnswerDiff:
    def __init__(self, base: ZoneSet, head: ZoneSet) -> None:
        self.before, self.after = Answers(base, head), Answers(head, base)
        self.pointers = Pointers(head, base)
        self.obstacle: NotTested | None = None  # why `changed` is not whole
        self._base, self._head = base, head
        self._edits: dict[Name, ZoneEdits] = {}
        self._through_dnames = self._records = 0
        self._edited: dict[Name, ZoneEdits] = {}
        self._found: dict[Name, Compared] = {}
        try:
            self._search()
        except BadInput as refusal:  # too much to read, which a shard need not
            self.obstacle = _past_limit(str(refusal))
        except NotTested as obstacle:
            self.obstacle = obstacle
        self.changed = sorted(self._found.values(), key=lambda each: labels(each.name)[::-1])

    def edits(self, zone: Name) -> ZoneEdits:
        if zone not in self._edits:
            self._edits[zone] = ZoneEdits(zone, self._base.file(zone), self._head.file(zone))
        return self._edits[zone]

    def compare(self, name: Name) -> Compared:
        if name in self._found:
            return self._found[name]
        return Compared(name, self.before.trail(name), self.after.trail(name), self._edited)

    def pointing_at(self, name: Name) -> list[Record]:
        """The records that the change leaves in service, and that point at a changed name."""
        pointers = self.pointers.at(name)
        return [each for each in pointers if each in self.after.step(each.name).records]

    def changed_in(self, zone: Name) -> list[Compared]:
        """The zone's names that get another answer, whichever zone is edited."""
        return self._by_holder.get(zone, [])

    def caused_by(self, zone: Name) -> list[Altered]:
        """The questions to which the zone's edits give another answer, in any zone."""
        return self._by_cause.get(zone, [])

    @cached_property
    def _by_holder(self) -> dict[Name, list[Compared]]:
        return group((zone, each) for each in self.changed for zone in each.zones)

    @cached_property
    def _by_cause(self) -> dict[Name, list[Altered]]:
        altered = (each for name in self.changed for each in name.altered(name.changed_types))
        return group((self._teller(each), each) for each in altered)

    def _teller(self, altered: Altered) -> Name:
        """A zone without a view knows nothing of those with one, so they speak for themselves."""
        specs, zones = self._head.specs, (altered.cause.edits.zone, *sorted(altered.compared.zones))
        return next((zone for zone in zones if zone in specs and specs[zone].view), zones[0])

    def _is_served(self, zone: Name) -> bool:
        return any(each.standing(zone) is Standing.SERVED for each in (self.before, self.after))

    def _search(self) -> None:
        for zone in sorted(self._base.specs.keys() | self._head.specs.keys()):
            if self._head.differs(self._base, zone) and self._is_served(zone):
                self._edited[zone] = self.edits(zone)
        leads = [lead for edits in self._edited.values() for lead in self._touched(edits)]
        seen: set[Lead] = set()
        while leads:
            unseen = [lead for lead in dict.fromkeys(leads) if lead not in seen]
            seen.update(unseen)
            changed = [lead for lead in unseen if self._is_changed(lead[0])]
            self.pointers.cover(zone for name, _ in changed for zone in self._found[name].zones)
            leads = [further for lead in changed for further in self._leading_to(*lead)]

    def _is_changed(self, name: Name) -> bool:
        if name not in self._found and len(name) <= LONGEST_NAME:
            compared = self.compare(name)
            steps = (*compared.before.steps, *compared.after.steps)
            self._records += sum(len(step.records) + len(step.servers) for step in steps)
            if self._records > MOST_RECORDS:
                raise _past_limit(f"the answers hold more than the limit of {MOST_RECORDS} records")
            if compared.changed_types:
                self._found[name] = compared
        return name in self._found

    def _touched(self, edits: ZoneEdits) -> Iterator[Lead]:
        """The names that the zone itself may now answer differently."""
        tops = [] if edits.is_in_both else [edits.zone]
        for owner, changes in edits.by_owner.items():
            is_new_or_gone = (owner in edits.before.cuts) != (owner in edits.after.cuts)
            if is_new_or_gone or any(change.type == "DNAME" for change in changes):
                tops.append(owner)
        yield from ((owner, NONE_PASSED) for owner in edits.by_owner)
        # What lies below a name is answered anew only if that comes, goes or is handed on.
        cuts = (c.owner for c in edits.changes if c.type.partition("/")[0] in ("NS", "DNAME"))
        leads = [(name, NONE_PASSED) for name in (*cuts, *edits.born_or_gone, *tops)]
        leads += [lead for top in tops for lead in self._below(top, NONE_PASSED)]
        for name, passed in leads:
            yield name, passed
            yield join("*", name), passed

    def _below(self, top: Name, passed: frozenset[Name]) -> Iterator[Lead]:
        """The names below this one that either revision has, or leads on through a DNAME."""
        dnames: set[tuple[Name, Name]] = set()
        for data in self._data_around(top):
            yield from ((name, passed) for name in data.names_below(top))
            dnames |= {(record.name, record.target) for record in data.of_type("DNAME")}
        for owner, target in sorted(dnames):
            # What lies below `start` is what lies below the name that it is sent to.
            start = top if is_below(top, owner) else owner
            may_pass = owner not in passed and len(passed) < MOST_ALIASES
            if may_pass and is_within(start, top):
                sent_to = rebased(start, owner, target)
                for name, further in self._below(sent_to, passed | {owner}):
                    yield self._through_dname(rebased(name, sent_to, start), further)

    def _data_around(self, name: Name) -> list[ZoneData]:
        """That of the zones above and below the name, in both revisions."""
        files = (
            zones.file(zone)
            for zones in (self._base, self._head)
            for zone in (*lineage(name), *zones.zones_below(name))
        )
        return list(dict.fromkeys(file.data for file in files if file))

    def _leading_to(self, name: Name, passed: frozenset[Name]) -> Iterator[Lead]:
        """The names whose answers depend on this one's."""
        if name.partition(".")[0] == "*":
            for target in self.pointers.targets_below(parent_of(name)):
                if not self._always_exists(target):
                    yield target, passed
                if any(record.type == "DNAME" for record in self.pointers.at(target)):
                    yield join("*", target), passed
        for record in self.pointers.at(name):
            if record.is_alias:
                yield record.name, NONE_PASSED
        for dname in self.pointers.dnames_onto(name):
            if dname.name not in passed:
                sender = rebased(name, dname.target, dname.name)
                yield self._through_dname(sender, passed | {dname.name})

    def _always_exists(self, name: Name) -> bool:
        files = (self._base.holder(name), self._head.holder(name))
        return all(f and name in f.data.nodes and not f.data.diversion(name) for f in files)

    def _through_dname(self, name: Name, passed: frozenset[Name]) -> Lead:
        self._through_dnames += 1
        if self._through_dnames > MOST_THROUGH_DNAMES:
            raise _past_limit(f"DNAMEs lead to more than the limit of {MOST_THROUGH_DNAMES} names")
        return name, passed


def _past_limit(reason: str) -> NotTested:
    return NotTested(f"not all answers are compared: {reason}", Why.LIMIT)
