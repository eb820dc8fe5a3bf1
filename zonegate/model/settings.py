"""What a policy says about a zone and about the network, once it is read."""

from collections.abc import Iterable, Mapping
from dataclasses import field
from datetime import date
from fnmatch import fnmatchcase
from typing import NamedTuple

from zonegate.model.classes import dataclass
from zonegate.model.ds import Ds
from zonegate.model.groups import V, group
from zonegate.model.levels import ERROR, Level
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.rules import Rule
from zonegate.model.servers import DNS_PORT, Server

CaseTag = tuple[str, str]
ZoneKey = tuple[Name, str]  # with its view
ONLY_ID = "*"  # in `zone_ids`, the id of a source's one zone that lacks a name


@dataclass(frozen=True)
class Waiver:
    tag: str
    covers: frozenset[CaseTag]
    zone: Name | None = None
    until: date | None = None
    reason: str = field(default="", compare=False)
    location: Location | None = field(default=None, compare=False)

    @property
    def tags(self) -> set[str]:
        return {tag for _, tag in self.covers}

    def has_expired(self, today: date) -> bool:
        return self.until is not None and self.until < today


class DeletionLimit(NamedTuple):
    percent: int = 30
    min_records: int = 10

    def __str__(self) -> str:
        return f"{self.percent}% of {self.min_records} or more"


class TtlBounds(NamedTuple):
    min: int = 0
    max: int = 2**32

    def __str__(self) -> str:
        return f"{self.min}..{self.max}"


class Thresholds(NamedTuple):
    """In seconds. The defaults are those of Zonemaster's profile."""

    soa_refresh_min: int = 14400
    soa_retry_min: int = 3600
    soa_expire_min: int = 604800
    soa_minimum_min: int = 300
    soa_minimum_max: int = 86400
    signature_remaining_min: int = 43200
    signature_remaining_max: int = 15552000
    signature_lifetime_max: int = 15552000


@dataclass(frozen=True)
class Settings:
    """The keys that a zone inherits from the top of the policy and may override."""

    fail_on: Level = ERROR
    existing: str = "report"
    old_refusals: str = "block"
    accepted_serial_difference: int = 0
    severity: Mapping[CaseTag, Level | None] = field(default_factory=dict)  # None is `off`
    enable: frozenset[str] = frozenset()
    skip: frozenset[str] = frozenset()
    serial: str = "manual"
    mass_deletion: DeletionLimit = field(default_factory=DeletionLimit)
    include_dir: str | None = None
    thresholds: Thresholds = field(default_factory=Thresholds)
    asn_database: Name = "asnlookup.zonemaster.net"
    ttl: TtlBounds = field(default_factory=TtlBounds)
    settle: int = 0
    managed_elsewhere: tuple[str, ...] = ()
    internal: bool = False
    hidden_primary: bool = False
    soa_groups: tuple[tuple[str, tuple[str, ...]], ...] = ()  # each name, with its patterns
    substitutions: tuple[tuple[str, str], ...] = ()
    provider_types: tuple[str, ...] = ()
    lenient: bool = False
    server: str = ""
    check_names: str = ""
    external_includes: tuple[str, ...] = ()
    variables: tuple[tuple[str, str], ...] = ()  # each name, with its value as JSON
    variable_files: tuple[str, ...] = ()
    zone_ids: tuple[tuple[str, Name], ...] = ()
    rules: tuple[Rule, ...] = ()

    def soa_group(self, server: Name) -> str | None:
        """The servers that match no pattern are a group too."""
        fits = (
            n for n, patterns in self.soa_groups if any(fnmatchcase(server, p) for p in patterns)
        )
        return next(fits, None)

    def by_soa_group(self, pairs: Iterable[tuple[Server, V]]) -> list[list[tuple[Server, V]]]:
        return list(group((self.soa_group(pair[0].name), pair) for pair in pairs).values())


class Template(NamedTuple):
    path: str
    text: str


class ReadOptions(NamedTuple):
    """How a zone's file is to be read."""

    include_dir: str = ""  # from the repository's root
    maps_absolute_includes: bool = False
    substitutions: tuple[tuple[str, str], ...] = ()
    provider_types: tuple[str, ...] = ()
    lenient: bool = False
    server: str = ""  # whose rules decide what loads, if the policy says
    check_names: str = ""  # BIND's setting, if the policy gives it
    external_includes: tuple[str, ...] = ()
    variables: tuple[tuple[str, str], ...] = ()
    variable_files: tuple[str, ...] = ()  # from the repository's root
    zone_ids: tuple[tuple[str, Name], ...] = ()


class Source(NamedTuple):
    """What a reader is asked to read."""

    path: str
    zone: Name = ""  # empty if the source names its zones itself
    options: ReadOptions = ReadOptions()
    policy_key: str = ""  # the key that lists such a source, which tells its format
    additions: tuple["Source", ...] = ()  # the sources that add records to its zones

    @property
    def parts(self) -> list["Source"]:
        return [self._replace(additions=()), *self.additions]


@dataclass(frozen=True)
class NetworkSettings:
    hints: tuple[Server, ...] = ()  # empty: the IANA root servers
    trust_anchor: tuple[Ds, ...] = ()  # empty: IANA's or, under other hints, the root's own keys
    timeout: float = 4
    port: int = DNS_PORT
    ipv4: bool | None = None  # None is `auto`
    ipv6: bool | None = None
    deadline: float = 900
    offline: bool = False
    public_only: bool = False


@dataclass(frozen=True)
class ZoneSpec:
    name: Name
    settings: Settings = field(default_factory=Settings)
    source: Source | None = None
    view: str = ""  # a zone may be there once for each group of clients
    view_in_source: str | None = None  # if `view` only tells it from another source's zone
    ns: tuple[Server, ...] = ()
    ds: tuple[Ds, ...] = ()
    live: bool = True
    waivers: tuple[Waiver, ...] = ()
    # What the policy says for all its zones:
    network: NetworkSettings = field(default_factory=NetworkSettings)
    leave_out: tuple[str, ...] = ()
    generated: tuple[str, ...] = ()
    location: Location | None = field(default=None, compare=False)

    @property
    def file(self) -> str | None:
        return self.source.path if self.source else None

    @property
    def key(self) -> ZoneKey:
        return self.name, self.view

    @property
    def key_in_source(self) -> ZoneKey:
        """Only a source that names its zones itself knows of their views."""
        if self.source and self.source.zone:
            return self.name, ""
        return self.key if self.view_in_source is None else (self.name, self.view_in_source)
