"""What the search for zones comes back with."""

from dataclasses import dataclass, field
from typing import Any

from zonegate.model.names import Name


@dataclass
class FoundZone:
    name: Name
    path: str
    keys: dict[str, Any] = field(default_factory=dict)  # what the policy must say to read it


@dataclass
class Survey:
    zones: dict[Name, FoundZone] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)  # each path, and why

    def add(self, zone: FoundZone) -> None:
        earlier = self.zones.setdefault(zone.name, zone)
        if earlier.path != zone.path:
            self.left_out[zone.path] = f"{zone.name} is taken from {earlier.path}"
