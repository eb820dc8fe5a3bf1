"""Which findings are only symptoms of another, so that one cause is one entry in a report."""

from collections.abc import Iterator, Mapping

from zonegate.model.findings import Explains, Finding
from zonegate.model.groups import group
from zonegate.model.records import ADDRESS_TYPES, Location, Record
from zonegate.model.references import references
from zonegate.model.results import Status
from zonegate.model.servers import Server
from zonegate.verdict.status import Fault

# A tag, with the line or the name that its finding is about. None stands for the whole zone.
Topic = tuple[str, object]


class Causes:
    def __init__(self, places: Mapping[Fault, list[Location]]) -> None:
        """`places` has all the faults of a zone, each with its lines."""
        self._places = places
        self._explaining = [(topic, fault) for fault in places for topic in self._explains(fault)]
        self._by_case = group(((topic, f.run.case.id), f) for topic, f in self._explaining)

    def declared(self, fault: Fault) -> Iterator[list[Fault]]:
        """For each tag in its `detail_of`, those of its own case that concern the same thing."""
        case = fault.run.case.id
        for topics in self._explained_by(fault):
            yield [cause for topic in topics for cause in self._by_case.get((topic, case), ())]

    def roots(self, statuses: Mapping[Fault, Status]) -> dict[Fault, Fault | None]:
        """The end of each fault's chain of causes. Only a fault with the same status is one."""
        index = _Index(self._explaining, statuses)
        return {fault: self._root(fault, index) for fault in statuses}

    def _root(self, fault: Fault, index: "_Index") -> Fault | None:
        chain = [fault]
        while cause := self._direct(chain[-1], index):
            if cause in chain:
                return None
            chain.append(cause)
        return chain[-1] if len(chain) > 1 else None

    def _direct(self, fault: Fault, index: "_Index") -> Fault | None:
        for topics in self._explained_by(fault):
            if cause := index.cause_of(fault, topics):
                return cause
        if fault.finding.tag.explains is Explains.SERVER or _blames_address(fault.finding):
            return None
        return index.outage_behind(fault)

    def _explains(self, fault: Fault) -> Iterator[Topic]:
        finding = fault.finding
        things: set[object] = {None}
        if finding.tag.explains is Explains.RECORD and (lines := self._lines(fault)):
            records = [at for at in finding.at if isinstance(at, Record)]
            things = {*lines, *(name for record in records for name in references(record))}
        yield from ((finding.tag.name, thing) for thing in things)
        if finding.amounts_to:
            yield finding.amounts_to, None

    def _explained_by(self, fault: Fault) -> Iterator[list[Topic]]:
        """For each tag in its `detail_of`."""
        if not (tags := fault.finding.tag.detail_of):
            return
        subjects = [value for values in fault.finding.subject.values() for value in values]
        things = [None, *self._lines(fault), *subjects]
        for tag in tags:
            yield [(tag, thing) for thing in things]

    def _lines(self, fault: Fault) -> list[Location]:
        own = (at.location for at in fault.finding.at if isinstance(at, Record))
        return list(dict.fromkeys([*self._places[fault], *filter(None, own)]))


class _Index:
    """Thousands of faults may explain the same thing, so only the first of each kind is kept."""

    def __init__(
        self, explaining: list[tuple[Topic, Fault]], statuses: Mapping[Fault, Status]
    ) -> None:
        self.statuses = statuses
        self._order = {fault: number for number, fault in enumerate(statuses)}
        self._first: dict[tuple[Topic, Status, Server | None], Fault] = {}
        self._outages: dict[tuple[Server, Status], Fault] = {}
        for topic, fault in explaining:
            self._first.setdefault((topic, statuses[fault], None), fault)
            for server in fault.finding.servers:
                self._first.setdefault((topic, statuses[fault], server), fault)
                if fault.finding.tag.explains is Explains.SERVER:
                    self._outages.setdefault((server, statuses[fault]), fault)

    def cause_of(self, fault: Fault, topics: list[Topic]) -> Fault | None:
        """One on the same server is preferred."""
        status = self.statuses[fault]
        for servers in (fault.finding.servers, [None]):
            for topic in topics:
                found = (self._first.get((topic, status, server)) for server in servers)
                if causes := list(filter(None, found)):
                    return min(causes, key=lambda cause: self._order[cause])
        return None

    def outage_behind(self, fault: Fault) -> Fault | None:
        """If all its servers are out of service."""
        status = self.statuses[fault]
        outages = [self._outages.get((server, status)) for server in fault.finding.servers]
        return outages[0] if outages and all(outages) else None


def _blames_address(finding: Finding) -> bool:
    """A bad address may be why its server is silent, and is no symptom of that."""
    return any(isinstance(at, Record) and at.type in ADDRESS_TYPES for at in finding.at)
