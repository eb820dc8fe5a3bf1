"""Findings as people read them: one entry for one cause, however many servers and zones have it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple

from zonegate.model.findings import listing
from zonegate.model.groups import group
from zonegate.model.levels import Level
from zonegate.model.records import Location
from zonegate.model.results import JudgedFinding, Result, Status

MOST_DETAILS = 6


class Place(NamedTuple):
    zone: str | None
    file: str | None
    line: int | None


@dataclass
class Entry:
    tag: str
    level: Level
    status: Status
    blocking: bool
    message: str
    advice: str
    waiver: str | None
    places: list[Place]
    details: list[str] = field(default_factory=list)  # what other findings add to this one
    also: list[str] = field(default_factory=list)  # the tags of those findings


def entries(result: Result, level: Level) -> list[Entry]:
    """Worst first. What blocks is kept whatever its level."""
    found = _zone_entries(None, result.findings, level)
    for zone in result.zones:
        found += _zone_entries(zone.label, zone.findings, level)
    alike = group(((e.tag, e.level, e.status, e.blocking, e.message, *e.details), e) for e in found)
    merged = [replace(es[0], places=[p for e in es for p in e.places]) for es in alike.values()]
    for entry in merged:  # one line of a file may make many records
        entry.places = list(dict.fromkeys(entry.places))
    return sorted(merged, key=lambda entry: (not entry.blocking, -entry.level))


def _zone_entries(zone: str | None, findings: list[JudgedFinding], level: Level) -> list[Entry]:
    shown = [f for f in findings if (f.blocking or f.level >= level) and not f.about_the_run]
    rows = _by_fault(shown)
    # The first of a tag stands in where the cause's place is not known, or not shown.
    causes: dict[tuple[str | None, ...], list[JudgedFinding]] = {}
    for row in (row for row in rows if not row.cause):
        place = str(Location(row.file, row.line)) if row.file else None
        for key in {(row.tag, row.status), (row.tag, row.status, place)}:
            causes.setdefault(key, []).append(row)
    symptoms: dict[int, list[JudgedFinding]] = {}
    heads = []
    for row in rows:
        of_the_tag = causes.get((row.cause, row.status), [])
        candidates = causes.get((row.cause, row.status, row.cause_at), of_the_tag)
        same_server = (c for c in of_the_tag if set(c.servers) & set(row.servers))
        if cause := next(chain(same_server if row.servers else (), candidates), None):
            symptoms.setdefault(id(cause), []).append(row)
        else:
            heads.append(row)
    return [_entry(zone, head, symptoms.get(id(head), [])) for head in heads]


def _by_fault(findings: Iterable[JudgedFinding]) -> list[JudgedFinding]:
    """Findings that differ only in their server become one, which names all the servers."""

    def fault(finding: JudgedFinding) -> tuple[object, ...]:
        has_one = len(finding.servers) == 1 and finding.servers[0] in finding.message
        shape = finding.message.replace(finding.servers[0], "\0") if has_one else finding.message
        place = None if has_one else (finding.file, finding.line)
        return (
            finding.tag,
            finding.level,
            finding.status,
            finding.blocking,
            finding.cause,
            shape,
            place,
        )

    rows = []
    for same in group((fault(finding), finding) for finding in findings).values():
        row = same[0]
        servers = list(dict.fromkeys(server for finding in same for server in finding.servers))
        if len(row.servers) == 1:
            row = replace(row, message=row.message.replace(row.servers[0], listing(servers)))
        rows.append(replace(row, servers=servers))
    return rows


def _entry(zone: str | None, head: JudgedFinding, symptoms: list[JudgedFinding]) -> Entry:
    # That a server which is out of service also fails other cases is no news.
    telling = [s for s in symptoms if not head.servers or not set(s.servers) & set(head.servers)]
    # Nor is it that another case finds the same on the same line.
    telling = [
        s for s in telling if s.case == head.case or (s.file, s.line) != (head.file, head.line)
    ]
    details = [symptom.message for symptom in telling]
    if len(details) > MOST_DETAILS:
        details[MOST_DETAILS:] = [f"And {len(details) - MOST_DETAILS} more."]
    # When the cause is as general as a dead zone, its symptoms' advice is the more useful.
    advice = [head.advice, *(s.advice for s in telling if head.level == Level.CRITICAL)]
    return Entry(
        tag=head.tag,
        level=max(finding.level for finding in (head, *symptoms)),
        status=head.status,
        blocking=any(finding.blocking for finding in (head, *symptoms)),
        message=head.message,
        advice=" ".join(list(dict.fromkeys(advice))[:3]),
        waiver=head.waiver,
        places=[Place(zone, head.file, head.line)],
        details=details,
        also=list(dict.fromkeys(symptom.tag for symptom in symptoms)),
    )
