"""The result of a run: what every report is rendered from, and the shape of the JSON."""

from dataclasses import field
from typing import Literal

from zonegate.model.classes import dataclass
from zonegate.model.document import Hunk
from zonegate.model.findings import Argument
from zonegate.model.levels import Level
from zonegate.model.names import Name, from_absolute
from zonegate.model.records import Location

SCHEMA = 1

View = Literal["live", "proposed", "base"]
Status = Literal["new", "existing", "fixed", "waived"]
ZoneOutcome = Literal["pass", "fail", "incomplete", "not_tested"]
# How a question ends. `outside`: at a name that no file of the policy holds.
Ending = Literal["records", "no_records", "no_name", "loop", "outside", "delegated", "unknown"]
# `changes` has no edit on its own line, and `edited` has. Reports leave `minor` out.
EffectKind = Literal["stops", "changes", "edited", "minor"]
EditKind = Literal["added", "changed", "removed"]

OTHER_TYPES = "*"  # in a question, any type that neither revision has for the name


@dataclass
class Excerpt:
    """A finding's line. The characters from `start` up to `end`, counted from 0, are the fault."""

    text: str
    start: int
    end: int


@dataclass
class Mend:
    title: str
    file: str
    certain: bool  # False: it is likely, and is never applied
    hunks: list[Hunk]


@dataclass
class AppliedMend:
    tag: str
    line: int | None
    mend: Mend


@dataclass
class JudgedFinding:
    case: str
    tag: str
    level: Level
    view: View
    status: Status
    blocking: bool
    message: str
    args: dict[str, Argument]
    file: str | None = None
    line: int | None = None
    advice: str = ""
    servers: list[str] = field(default_factory=list)
    cause: str | None = None  # the tag of the finding that explains this one
    waiver: str | None = None  # the reason that it is waived
    about_the_run: bool = False
    cause_at: str | None = None  # where that finding is, as FILE:LINE
    accepted: bool = False  # it is waived by `--accept` or a label
    # In a zone whose files the change edits: the change caused it, or wrote its line.
    in_change: bool = False
    excerpt: Excerpt | None = None
    mend: Mend | None = None

    @property
    def place(self) -> str | None:
        return str(Location(self.file, self.line)) if self.file else None

    @property
    def is_fixable(self) -> bool:
        """Whether `--fix` applies its mend."""
        is_open = self.status in ("new", "existing")
        return is_open and self.in_change and self.mend is not None and self.mend.certain

    @property
    def broken_targets(self) -> list[str]:
        """If it is about an edit, the names that this takes from under other records."""
        targets = self.args.get("broken_targets")
        return list(map(str, targets)) if isinstance(targets, list) else []


@dataclass
class CaseResult:
    id: str
    view: View
    outcome: Literal["pass", "warning", "fail", "not_tested"]
    reason: str | None = None  # why the case, or its last steps, did not run
    incomplete: bool = False
    does_not_apply: bool = False  # so that what did not run is no gap
    not_asked: bool = False  # the run is offline, or the zone internal


@dataclass
class RecordChange:
    name: str  # with its final dot
    type: str
    before: list[str]
    after: list[str]
    ttl_before: int | None = None
    ttl_after: int | None = None
    cached_for: int | None = None  # the seconds for which caches may keep the old answer

    @property
    def owner(self) -> Name:
        return from_absolute(self.name)

    @property
    def edit(self) -> EditKind:
        if not self.after:
            return "removed"
        return "changed" if self.before else "added"


@dataclass(frozen=True)
class EffectCause:
    name: str  # with its final dot
    type: str
    edit: EditKind
    file: str
    line: int | None = None


@dataclass
class Effect:
    """A question that gets another final answer."""

    name: str  # with its final dot. `*.NAME` stands for all below NAME that neither revision has
    type: str
    kind: EffectKind
    before: list[str]  # the data, the outside name, or the servers of the delegation
    after: list[str]
    ending_before: Ending
    ending_after: Ending
    cause: EffectCause


@dataclass
class ZoneResult:
    name: str
    outcome: ZoneOutcome
    cases: list[CaseResult]
    findings: list[JudgedFinding]
    file: str | None = None
    changes: list[RecordChange] = field(default_factory=list)
    serial_before: int | None = None
    serial_after: int | None = None
    touched: bool = True  # False: its files and settings are as in the base
    view: str = ""  # as the policy names it
    effects: list[Effect] = field(default_factory=list)  # of its edits, in any zone
    spellings: dict[str, str] = field(default_factory=dict)  # xn-- labels, as its files have them

    @property
    def label(self) -> str:
        return f"{self.name} ({self.view})" if self.view else self.name


@dataclass
class Shard:
    number: int
    count: int
    places: list[int]  # of its zones, among those of the whole run


@dataclass(frozen=True)
class UncheckedFile:
    """A changed file that holds DNS data, and that no zone reads."""

    path: str
    reason: str


@dataclass
class Labels:
    """Those that accept findings on a pull request."""

    commit: str = ""  # its head
    accepted: dict[str, list[str]] = field(default_factory=dict)  # the findings' fingerprints
    offered: list[str] = field(default_factory=list)  # those that would accept what blocks


@dataclass
class Result:
    outcome: Literal["pass", "fail", "incomplete"]
    zones: list[ZoneResult]
    findings: list[JudgedFinding] = field(default_factory=list)  # about no listed zone
    errors: list[str] = field(default_factory=list)  # why the run is not complete
    not_tested: list[str] = field(default_factory=list)  # what was left out for all zones
    policy: str | None = None
    base: str | None = None
    offline: bool = False
    selection: str | None = None  # how the zones were chosen, if not all were: "in the given files"
    zones_listed: int = 0
    commit: str | None = None  # in a workflow, the commit that was pushed
    checkout: str | None = None  # the commit that was judged, which may be a merge of that one
    shard: Shard | None = None
    is_refused: bool = False  # `errors` is bad input, and no zone was checked
    unchecked: list[UncheckedFile] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # where the comparison is not as was asked
    labels: Labels | None = None
    mended: list[AppliedMend] = field(default_factory=list)  # by `--fix`, before the verdict

    @property
    def all_findings(self) -> list[JudgedFinding]:
        return [*self.findings, *(finding for zone in self.zones for finding in zone.findings)]

    @property
    def spellings(self) -> dict[str, str]:
        return {label: own for zone in self.zones for label, own in zone.spellings.items()}

    @property
    def by_zone(self) -> list[tuple[str | None, JudgedFinding]]:
        """All findings, each with its zone's label."""
        listed = ((zone.label, finding) for zone in self.zones for finding in zone.findings)
        return [*((None, finding) for finding in self.findings), *listed]
