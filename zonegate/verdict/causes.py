"""Which findings are only symptoms of another, so that one cause is one entry in a report."""

from collections.abc import Iterator, Mapping

from zonegate.model.findings import Explains, Finding
from zonegate.model.groups import group
from zonegate.model.records import ADDRESS_TYPES, Location, Record
from zonegate.model.references import references
from zonegate.model.results import Status
from zonegate.verdict.status import Fault


class Causes:
    def __init__(self, places: Mapping[Fault, list[Location]]) -> None:
        """`places` has all the faults of a zone, each with its lines."""
        self._places = places
        self._by_mark = group((mark, f) for f in places for mark in self._marks_as_cause(f))
        self._out_of_service = group(
            (server, fault)
            for fault in places
            if fault.finding.tag.explains is Explains.SERVER
            for server in fault.finding.servers
        )

    def declared(self, fault: Fault) -> Iterator[list[Fault]]:
        """For each tag in its `detail_of`, the faults of that tag that concern the same thing."""
        tags = fault.finding.tag.detail_of
        subjects = [value for values in fault.finding.subject.values() for value in values]
        marks = [None, *self._lines(fault), *subjects] if tags else []
        for tag in tags:
            yield [cause for mark in marks for cause in self._by_mark.get((tag, mark), ())]

    def root(self, fault: Fault, statuses: Mapping[Fault, Status]) -> Fault | None:
        """The end of the chain of causes. Only a fault with the same status is one."""
        chain = [fault]
        while cause := self._direct(chain[-1], statuses):
            if cause in chain:
                return None
            chain.append(cause)
        return chain[-1] if len(chain) > 1 else None

    def _direct(self, fault: Fault, statuses: Mapping[Fault, Status]) -> Fault | None:
        def first(among: list[Fault]) -> Fault | None:
            alike = [other for other in among if statuses[other] == statuses[fault]]
            same_server = (o for o in alike if set(o.finding.servers) & set(finding.servers))
            return next(same_server, alike[0] if alike else None)

        finding = fault.finding
        if cause := next(filter(None, map(first, self.declared(fault))), None):
            return cause
        if finding.tag.explains is Explains.SERVER or _blames_address(finding):
            return None
        causes = [first(self._out_of_service.get(server, [])) for server in finding.servers]
        return causes[0] if causes and all(causes) else None

    def _marks_as_cause(self, fault: Fault) -> Iterator[tuple[str, object]]:
        """Its tag with each line and name that it explains. None stands for the whole zone."""
        finding, lines = fault.finding, self._lines(fault)
        marks: set[object] = {None}
        if finding.tag.explains is Explains.RECORD and lines:
            records = [at for at in finding.at if isinstance(at, Record)]
            marks = {*lines, *(name for record in records for name in references(record))}
        yield from ((finding.tag.name, mark) for mark in marks)
        if finding.amounts_to:
            yield finding.amounts_to, None

    def _lines(self, fault: Fault) -> list[Location]:
        own = (at.location for at in fault.finding.at if isinstance(at, Record))
        return list(dict.fromkeys([*self._places[fault], *filter(None, own)]))


def _blames_address(finding: Finding) -> bool:
    """A bad address may be why its server is silent, and is no symptom of that."""
    return any(isinstance(at, Record) and at.type in ADDRESS_TYPES for at in finding.at)
