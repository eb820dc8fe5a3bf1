"""What the search for zones comes back with."""

from dataclasses import dataclass, field
from typing import Any

from zonegate.model.names import Name
from zonegate.model.records import Location


@dataclass
class Found:
    path: str
    name: Name = ""  # empty if nothing says which zone it is
    keys: dict[str, Any] = field(default_factory=dict)  # what the policy must say to read it
    problem: str = ""  # why it cannot be gated as it is
    can_be_listed: bool = True  # False for a template, or a format that no reader knows
    policy_key: str = ""  # its format's, if the source names its zones itself
    declared_at: Location | None = None  # in a server's configuration

    @property
    def entry(self) -> dict[str, Any]:
        """Its item under `zones`."""
        if self.policy_key:
            return {self.policy_key: self.path, **self.keys}
        return {"name": self.name, "file": self.path, **self.keys}
