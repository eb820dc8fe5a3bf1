"""What a case about the whole repository sees."""

from dataclasses import dataclass

from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.results import View


@dataclass(frozen=True)
class Unlisted:
    """Changed DNS data that no zone of the policy reads."""

    at: Location
    zone: Name = ""  # empty if nothing says which it is
    line_to_add: str = ""  # to the policy's `zones`; empty if that would not help
    hindrance: str = ""  # why no line helps


@dataclass
class RepositoryChange:
    unlisted: list[Unlisted]
    view: View = "proposed"
