"""Findings as people read them: one entry for one cause, however many servers and zones have it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple

from zonegate.model.findings import listing
from zonegate.model.groups import group
from zonegate.model.levels import Level
from zonegate.model.results import Excerpt, JudgedFinding, Mend, Result, Status
from zonegate.report.written import as_written

MOST_DETAILS = 6


class Place(NamedTuple):
    zone: str | None
    file: str | None
    line: int | None

    @property
    def names_zone(self) -> bool:
        """False if the file is named after it."""
        return self.zone is not None and self.zone not in (self.file or "")


class Row(NamedTuple):
    zone: str | None
    finding: JudgedFinding

    @property
    def place(self) -> Place:
        return Place(self.zone, self.finding.file, self.finding.line)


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
    accepted: bool = False
    in_change: bool = False
    excerpts: dict[Place, Excerpt] = field(default_factory=dict)
    mend: Mend | None = None  # for its first place
    is_fixable: bool = False

    @property
    def lines(self) -> list[Place]:
        """A place for each line: zones may share a file."""
        by_line = group((place[1:] if place.file else place, place) for place in self.places)
        return [
            same[0]._replace(zone=f"{len(same)} zones") if same[1:] else same[0]
            for same in by_line.values()
        ]

    @property
    def further_advice(self) -> str:
        """For a report that shows the mend itself."""
        return self.advice.removeprefix(self.mend.title).strip() if self.mend else self.advice

    def advice_before(self, following: "Entry | None") -> str:
        """Empty if none is needed, or if the next entry gives the same."""
        is_repeated = following and following.further_advice == self.further_advice
        return "" if self.waiver or self.status == "fixed" or is_repeated else self.further_advice


def entries(result: Result, level: Level) -> list[Entry]:
    """Worst first. What blocks is kept whatever its level."""
    parts = [(None, result.findings), *((zone.label, zone.findings) for zone in result.zones)]
    rows = [
        Row(zone, finding)
        for zone, findings in parts
        for finding in _by_fault(f for f in findings if _is_shown(f, level))
    ]
    spellings = result.spellings
    found = [_entry(head, symptoms, spellings) for head, symptoms in _by_cause(rows)]
    merged = map(_merged, group((_likeness(entry), entry) for entry in found).values())
    return sorted(merged, key=lambda entry: (not entry.blocking, -entry.level))


def _likeness(entry: Entry) -> tuple[object, ...]:
    is_touched = entry.in_change and entry.status != "new"
    state = entry.status, entry.blocking, entry.accepted, is_touched
    # One line has one mend, however many zones read it.
    fault = (
        (entry.places[0][1:], entry.mend.title) if entry.mend else (entry.message, *entry.details)
    )
    return entry.tag, entry.level, state, fault


def _merged(alike: list[Entry]) -> Entry:
    return replace(
        alike[0],
        # One line of a file may make many records.
        places=list(dict.fromkeys(place for entry in alike for place in entry.places)),
        excerpts={place: each for entry in alike for place, each in entry.excerpts.items()},
        is_fixable=any(entry.is_fixable for entry in alike),
    )


def _is_shown(finding: JudgedFinding, level: Level) -> bool:
    return (finding.blocking or finding.level >= level) and not finding.about_the_run


def _by_cause(rows: list[Row]) -> list[tuple[Row, list[Row]]]:
    causes = _Causes([row for row in rows if not row.finding.cause])
    symptoms: dict[int, list[Row]] = {}
    heads = []
    for row in rows:
        if cause := causes.of(row):
            symptoms.setdefault(id(cause), []).append(row)
        else:
            heads.append(row)
    return [(head, symptoms.get(id(head.finding), [])) for head in heads]


class _Causes:
    def __init__(self, rows: list[Row]) -> None:
        self._by_tag = group(((zone, f.tag, f.status), f) for zone, f in rows)
        self._by_place = group(((zone, f.tag, f.status, f.place), f) for zone, f in rows)
        # An edit's symptoms may be in any zone, and two edits may share a line.
        self._edits = group(
            ((f.tag, f.status, f.place, target), f)
            for _, f in rows
            if f.broken_targets
            for target in (*f.broken_targets, None)
        )

    def of(self, row: Row) -> JudgedFinding | None:
        """The first of a tag stands in where the cause's place is not known, or not shown."""
        zone, symptom = row
        if not (tag := symptom.cause):
            return None
        status, place = symptom.status, symptom.cause_at
        of_the_tag = self._by_tag.get((zone, tag, status), [])
        same_server = (c for c in of_the_tag if set(c.servers) & set(symptom.servers))
        candidates = chain(
            same_server if symptom.servers else (),
            self._edits.get((tag, status, place, str(symptom.args.get("target"))), ()),
            self._edits.get((tag, status, place, None), ()),
            self._by_place.get((zone, tag, status, place), ()),
            of_the_tag,
        )
        return next(candidates, None)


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


def _entry(row: Row, of_symptoms: list[Row], spellings: Mapping[str, str]) -> Entry:
    head, symptoms = row.finding, [each.finding for each in of_symptoms]
    elsewhere = {each.zone: each.place for each in of_symptoms[::-1] if each.zone != row.zone}
    # That a server which is out of service also fails other cases is no news.
    telling = [s for s in symptoms if not head.servers or not set(s.servers) & set(head.servers)]
    # Nor is it that another case finds the same on the same line.
    telling = [
        s for s in telling if s.case == head.case or (s.file, s.line) != (head.file, head.line)
    ]
    # An edit's finding names the records that it breaks.
    details = [] if head.broken_targets else [symptom.message for symptom in telling]
    if len(details) > MOST_DETAILS:
        details[MOST_DETAILS:] = [f"And {len(details) - MOST_DETAILS} more."]
    # When the cause is as general as a dead zone, its symptoms' advice is the more useful.
    advice = [head.advice, *(s.advice for s in telling if head.level == Level.CRITICAL)]
    on_its_line = [head, *(symptom for symptom in symptoms if symptom.place == head.place)]
    quoted = min(on_its_line, key=lambda finding: (not finding.is_fixable, not finding.mend))
    return Entry(
        tag=head.tag,
        level=max(finding.level for finding in (head, *symptoms)),
        status=head.status,
        blocking=any(finding.blocking for finding in (head, *symptoms)),
        message=as_written(head.message, spellings),
        advice=" ".join(list(dict.fromkeys(advice))[:3]),
        waiver=head.waiver,
        places=[row.place, *reversed(elsewhere.values())],
        details=[as_written(detail, spellings) for detail in details],
        also=list(dict.fromkeys(symptom.tag for symptom in symptoms)),
        accepted=head.accepted,
        in_change=head.in_change,
        excerpts={row.place: quoted.excerpt} if quoted.excerpt else {},
        mend=quoted.mend,
        is_fixable=quoted.is_fixable,
    )
