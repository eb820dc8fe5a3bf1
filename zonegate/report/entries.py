"""Findings as people read them: one entry for one cause, however many servers and zones have it."""

from collections.abc import Mapping
from dataclasses import field, replace
from functools import cached_property
from typing import NamedTuple

from zonegate.model.classes import dataclass
from zonegate.model.groups import group
from zonegate.model.levels import Level
from zonegate.model.results import Excerpt, JudgedFinding, Mend, Result, Status
from zonegate.report.symptoms import Row, across_servers, with_symptoms
from zonegate.report.written import as_written

MOST_DETAILS = 6
MOST_ADVICE = 3


class Place(NamedTuple):
    zone: str | None
    file: str | None
    line: int | None

    @property
    def names_zone(self) -> bool:
        """False if the file is named after it."""
        return self.zone is not None and self.zone not in (self.file or "")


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

    @cached_property
    def lines(self) -> list[Place]:
        """A place for each line: zones may share a file."""
        if len(self.places) == 1:
            return self.places
        by_line = group(((p.file, p.line) if p.file else p, p) for p in self.places)
        return [
            same[0]._replace(zone=f"{len(same)} zones") if len(same) > 1 else same[0]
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
        for finding in across_servers(f for f in findings if _is_shown(f, level))
    ]
    spellings = result.spellings
    found = [_entry(head, symptoms, spellings) for head, symptoms in with_symptoms(rows)]
    merged = map(_merged, group((_likeness(entry), entry) for entry in found).values())
    return sorted(merged, key=lambda entry: (not entry.blocking, -entry.level))


def _likeness(entry: Entry) -> tuple[object, ...]:
    is_touched = entry.in_change and entry.status != "new"
    state = entry.status, entry.blocking, entry.accepted, is_touched
    kind = entry.tag, entry.level, state
    if entry.mend:  # one line has one mend, however many zones read it
        return kind, entry.places[0].file, entry.places[0].line, entry.mend.title
    return kind, entry.message, *entry.details


def _merged(alike: list[Entry]) -> Entry:
    if len(alike) == 1:
        return alike[0]
    return replace(
        alike[0],
        # One line of a file may make many records.
        places=list(dict.fromkeys(place for entry in alike for place in entry.places)),
        excerpts={place: each for entry in alike for place, each in entry.excerpts.items()},
        is_fixable=any(entry.is_fixable for entry in alike),
    )


def _is_shown(finding: JudgedFinding, level: Level) -> bool:
    return (finding.blocking or finding.level >= level) and not finding.about_the_run


def _entry(row: Row, of_symptoms: list[Row], spellings: Mapping[str, str]) -> Entry:
    head, symptoms = row.finding, [each.finding for each in of_symptoms]
    telling = _telling(head, symptoms)
    # An edit's finding names the records that it breaks.
    details = [] if head.broken_targets else [symptom.message for symptom in telling]
    if len(details) > MOST_DETAILS:
        details[MOST_DETAILS:] = [f"And {len(details) - MOST_DETAILS} more."]
    # When the cause is as general as a dead zone, its symptoms' advice is the more useful.
    advice = [head.advice, *(s.advice for s in telling if head.level == Level.CRITICAL)]
    on_its_line = [head, *(symptom for symptom in symptoms if symptom.place == head.place)]
    places = _places(row, of_symptoms)
    quoted = min(on_its_line, key=lambda finding: (not finding.is_fixable, not finding.mend))
    return Entry(
        tag=head.tag,
        level=max(finding.level for finding in (head, *symptoms)),
        status=head.status,
        blocking=any(finding.blocking for finding in (head, *symptoms)),
        message=as_written(head.message, spellings),
        advice=" ".join(list(dict.fromkeys(advice))[:MOST_ADVICE]),
        waiver=head.waiver,
        places=places,
        details=[as_written(detail, spellings) for detail in details],
        also=list(dict.fromkeys(symptom.tag for symptom in symptoms)),
        accepted=head.accepted,
        in_change=head.in_change,
        excerpts={places[0]: quoted.excerpt} if quoted.excerpt else {},
        mend=quoted.mend,
        is_fixable=quoted.is_fixable,
    )


def _telling(head: JudgedFinding, symptoms: list[JudgedFinding]) -> list[JudgedFinding]:
    """Those that add something to their cause."""
    # That a server which is out of service also fails other cases is no news.
    servers = set(head.servers)
    others = (symptom for symptom in symptoms if servers.isdisjoint(symptom.servers))
    # Nor is it that another case finds the same on the same line.
    return [s for s in others if s.case == head.case or (s.file, s.line) != (head.file, head.line)]


def _places(head: Row, symptoms: list[Row]) -> list[Place]:
    """Its own, and that of the first symptom in each other zone."""
    first_in_zone: dict[str | None, JudgedFinding] = {}
    for zone, finding in (head, *symptoms):
        first_in_zone.setdefault(zone, finding)
    return [Place(zone, finding.file, finding.line) for zone, finding in first_in_zone.items()]
