"""What a case about the whole repository sees."""

from collections.abc import Sequence
from dataclasses import field

from zonegate.model.classes import dataclass
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.remainder import Gap, Remainder
from zonegate.model.results import View


@dataclass(frozen=True)
class Unlisted:
    """Changed DNS data that no zone of the policy reads."""

    at: Location
    zone: Name = ""  # empty if nothing says which it is
    line_to_add: str = ""  # to the policy's `zones`; empty if that would not help
    hindrance: str = ""  # why no line helps
    names_its_zones: bool = False


@dataclass
class RepositoryChange:
    unlisted: Sequence[Unlisted] = ()
    # Of one source that names its zones itself:
    remainder: Remainder = field(default_factory=Remainder)
    changed_gaps: Sequence[Gap] = ()
    view: View = "proposed"
