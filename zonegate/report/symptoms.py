"""Which findings a report tells as one: a fault on many servers, or a cause and its symptoms."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from zonegate.model.findings import listing
from zonegate.model.groups import group
from zonegate.model.results import JudgedFinding


class Row(NamedTuple):
    zone: str | None
    finding: JudgedFinding


def across_servers(findings: Iterable[JudgedFinding]) -> list[JudgedFinding]:
    """Findings that differ only in their server become one, which names all the servers."""
    by_fault = group((_apart_from_server(finding), finding) for finding in findings)
    return [_on_all_servers(same) for same in by_fault.values()]


def _apart_from_server(finding: JudgedFinding) -> tuple[object, ...]:
    kind = finding.tag, finding.level, finding.status, finding.blocking, finding.cause
    if len(finding.servers) == 1 and finding.servers[0] in finding.message:
        return kind, finding.message.replace(finding.servers[0], "\0")
    return kind, finding.message, finding.file, finding.line


def _on_all_servers(same: list[JudgedFinding]) -> JudgedFinding:
    first = same[0]
    if len(same) == 1:
        return first
    servers = list(dict.fromkeys(server for finding in same for server in finding.servers))
    message = first.message
    if len(first.servers) == 1:
        message = message.replace(first.servers[0], listing(servers))
    return replace(first, message=message, servers=servers)


def with_symptoms(rows: list[Row]) -> list[tuple[Row, list[Row]]]:
    """Each that has no cause among the rows, with those that it explains."""
    causes = _Causes(rows)
    symptoms: dict[int, list[Row]] = {}
    heads = []
    for number, row in enumerate(rows):
        cause = causes.of(row)
        if cause is None:
            heads.append(number)
        else:
            symptoms.setdefault(cause, []).append(row)
    return [(rows[head], symptoms.get(head, [])) for head in heads]


class _Causes:
    """The number of the first row that fits each way in which a symptom may refer to it."""

    def __init__(self, rows: list[Row]) -> None:
        self._by_tag: dict[tuple[object, ...], int] = {}
        self._by_place: dict[tuple[object, ...], int] = {}
        self._by_server: dict[tuple[object, ...], int] = {}
        self._edits: dict[tuple[object, ...], int] = {}
        named = {finding.cause for _, finding in rows}
        for number, (zone, finding) in enumerate(rows):
            if finding.tag in named and not finding.cause:
                self._add(number, zone, finding)

    def _add(self, number: int, zone: str | None, finding: JudgedFinding) -> None:
        kind, place = (finding.tag, finding.status), finding.place
        self._by_tag.setdefault((kind, zone), number)
        self._by_place.setdefault((kind, zone, place), number)
        for server in finding.servers:
            self._by_server.setdefault((kind, zone, server), number)
        # An edit's symptoms may be in any zone, and two edits may share a line.
        for target in finding.broken_targets:
            self._edits.setdefault((kind, place, target), number)
            self._edits.setdefault((kind, place), number)

    def of(self, row: Row) -> int | None:
        """The first of a tag stands in where the cause's place is not known, or not shown."""
        zone, symptom = row
        if not symptom.cause:
            return None
        kind, place = (symptom.cause, symptom.status), symptom.cause_at
        keys = ((kind, zone, server) for server in symptom.servers)
        candidates = (
            min((self._by_server[key] for key in keys if key in self._by_server), default=None),
            self._edits.get((kind, place, str(symptom.args.get("target")))),
            self._edits.get((kind, place)),
            self._by_place.get((kind, zone, place)),
            self._by_tag.get((kind, zone)),
        )
        return next((number for number in candidates if number is not None), None)
