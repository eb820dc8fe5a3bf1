"""What a source that names its zones itself holds beyond them."""

from dataclasses import field
from typing import NamedTuple

from zonegate.model.classes import dataclass
from zonegate.model.edits import Syntax
from zonegate.model.loading import Loader
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.zone_file import ReadError


class Gap(NamedTuple):
    """A part that may hold DNS data, and that is not checked."""

    location: Location
    subject: str  # as the source calls it
    why: str  # with the mend
    content: str = ""  # differs when the part does. It is never shown
    is_a_loss_if_gone: bool = True  # False: it may be gone because it can now be read

    @property
    def identity(self) -> tuple[str, str]:
        return self.subject, self.content


@dataclass
class Remainder:
    loader: Loader = field(default_factory=Loader)
    errors: list[ReadError] = field(default_factory=list)  # with one, the source gives no zone
    gaps: list[Gap] = field(default_factory=list)
    # The zones that are known only by an id, each with a guess at its name, or "".
    unnamed: dict[str, Name] = field(default_factory=dict)
    ignores: dict[Location, list[str]] = field(default_factory=dict)  # tags, from comments
    syntax: Syntax = field(default_factory=Syntax)
