"""The result of a run: what every report is rendered from, and the shape of the JSON."""

from dataclasses import dataclass, field
from typing import Literal

from zonegate.model.findings import Argument
from zonegate.model.levels import Level
from zonegate.model.names import ROOT, Name

SCHEMA = 1

View = Literal["live", "proposed", "base"]
Status = Literal["new", "existing", "fixed", "waived"]
ZoneOutcome = Literal["pass", "fail", "incomplete", "not_tested"]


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


@dataclass
class CaseResult:
    id: str
    view: View
    outcome: Literal["pass", "warning", "fail", "not_tested"]
    reason: str | None = None  # why the case, or its last steps, did not run
    incomplete: bool = False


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
        return self.name[:-1] or ROOT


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

    @property
    def all_findings(self) -> list[JudgedFinding]:
        return [*self.findings, *(finding for zone in self.zones for finding in zone.findings)]
