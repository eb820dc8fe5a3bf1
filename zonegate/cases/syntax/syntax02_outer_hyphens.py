"""No part of the zone's name starts or ends with a hyphen.

A hyphen may stand only inside a label, the part between two dots (RFC 1035, section 2.3.1). Much
software refuses other names.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO
from zonegate.model.names import labels
from zonegate.views.zone import Zone

_RENAME = "Check the spelling of the zone's name, or move to a name without that hyphen."

AT_START = Tag(
    "INITIAL_HYPHEN",
    ERROR,
    "In {domain}, {label} starts with a hyphen.",
    _RENAME,
    subject=("label",),
)
AT_END = Tag(
    "TERMINAL_HYPHEN",
    ERROR,
    "In {domain}, {label} ends with a hyphen.",
    _RENAME,
    subject=("label",),
)
FINE = Tag("NO_ENDING_HYPHENS", INFO, "No part of {domain} starts or ends with a hyphen.")


@case(Judges.DATA, requires=())
async def check(zone: Zone) -> Findings:
    faults = [
        tag(domain=zone.name, label=label)
        for label in dict.fromkeys(labels(zone.name))
        for tag, character in ((AT_START, label[0]), (AT_END, label[-1]))
        if character == "-"
    ]
    for finding in faults or [FINE(domain=zone.name)]:
        yield finding
