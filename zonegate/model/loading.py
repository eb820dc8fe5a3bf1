"""What a zone's own server, or the tool that publishes it, makes of a fault."""

from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from zonegate.model.edits import Edit
from zonegate.model.findings import Finding
from zonegate.model.names import Name
from zonegate.model.records import Location


class Defect(Enum):
    """Faults that make one server refuse the zone, while another loads it."""

    # In the text
    BYTE_ORDER_MARK = auto()
    SYNTAX = auto()
    BAD_DATA = auto()
    NUMBER_TOO_LARGE = auto()
    DIGEST_LENGTH = auto()
    CERTIFICATE_DIGEST_LENGTH = auto()
    # Among the records
    NO_SOA = auto()
    MULTIPLE_SOA = auto()
    REPEATED_SOA = auto()
    REPEATED_CNAME = auto()
    REPEATED_RECORD = auto()  # of another type
    SOA_BELOW_TOP = auto()
    NO_NS = auto()
    SERVER_WITHOUT_ADDRESS = auto()  # one of the zone's own, named inside it
    DS_AT_TOP = auto()
    WILDCARD_NS = auto()
    OUT_OF_ZONE = auto()
    CNAME_CONFLICT = auto()
    CNAME_LOOP = auto()
    BELOW_DNAME = auto()
    BELOW_DELEGATION = auto()
    MISSING_GLUE = auto()


class Loader(NamedTuple):
    name: str = "A name server"
    refuses: frozenset[Defect] = frozenset()
    reaction: str = "refuses the whole zone"  # to a line that it cannot read

    def weigh(self, finding: Finding, defect: Defect | None) -> Finding:
        return self.refusal(finding) if defect in self.refuses else finding

    def refusal(self, finding: Finding) -> Finding:
        return replace(finding, refusal=f"{self.name} {self.reaction} until this is mended.")


class Gravity(Enum):
    REFUSED = auto()
    REFUSED_BY_BIND = auto()  # and the policy does not say what loads the zone
    BROKEN = auto()  # it loads, and does not work
    DOUBTFUL = auto()
    UNREACHED = auto()  # the server stops reading at an earlier fault


class Flaw(NamedTuple):
    """A fault that only the reader can see, in a record that it could make sense of."""

    gravity: Gravity
    location: Location
    owner: Name
    problem: str  # with the mend, and without line numbers, so that it is the same in the base
    cause: Location | None = None
    mend: Edit | None = None
    word: str | None = None  # the one at fault
