"""What the search for zones comes back with."""

from dataclasses import field
from typing import Any

from zonegate.formats.inside import why_internal
from zonegate.model.classes import dataclass
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.settings import ReadOptions
from zonegate.model.zone_file import ZoneFile


@dataclass
class Found:
    path: str  # empty for a zone that another entry's source gives
    name: Name = ""  # empty if nothing says which zone it is
    keys: dict[str, Any] = field(default_factory=dict)  # what the policy must say to read it
    problem: str = ""  # why it cannot be gated as it is
    can_be_listed: bool = True  # False for a sample, or a format that no reader knows
    policy_key: str = ""  # its format's, if the source names its zones itself
    declared_at: Location | None = None  # in a server's configuration
    seen_at: Location | None = None  # one of its files, if `path` is not the one that was given
    evidence: dict[str, str] = field(default_factory=dict)  # for each of the keys
    file: ZoneFile | None = None  # as it reads with those keys
    is_unused: bool = False  # it comes with the server, or its tool passes it over
    options: ReadOptions = field(default_factory=ReadOptions)  # what those keys amount to

    def set(self, key: str, value: Any, evidence: str) -> None:
        """What is set first stays."""
        if value and key not in self.keys:
            self.keys[key], self.evidence[key] = value, evidence

    def note_content(self, file: ZoneFile) -> None:
        self.file = file
        evidence = why_internal(file.data) if self.name else ""
        self.set("internal", bool(evidence), evidence)

    @property
    def place(self) -> Location:
        return self.declared_at or self.seen_at or Location(self.path, 1)

    @property
    def view(self) -> str:
        return str(self.keys.get("view", ""))

    @property
    def entry(self) -> dict[str, Any]:
        """Its item under `zones`."""
        if self.policy_key:
            return {self.policy_key: self.path, **self.keys}
        return {"name": self.name, **({"file": self.path} if self.path else {}), **self.keys}
