"""No part of the zone's name has hyphens as its third and fourth characters.

That form is kept for encoded names (RFC 3696, section 5), and software may refuse what it cannot
decode. The prefix xn--, of names in other alphabets, is fine.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.syntax.hostnames import reserved_labels
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO, WARNING
from zonegate.views.zone import Zone

RESERVED = Tag(
    "DISCOURAGED_DOUBLE_DASH",
    WARNING,
    "In {domain}, the third and fourth characters of {label} are hyphens.",
    "That form is kept for encoded names, which start with xn--. Check the spelling, or move to "
    "another name.",
    subject=("label",),
)
FINE = Tag("NO_DOUBLE_DASH", INFO, "No part of {domain} has a misplaced double hyphen.")


@case(Judges.DATA, requires=())
async def check(zone: Zone) -> Findings:
    faults = [RESERVED(domain=zone.name, label=label) for label in reserved_labels(zone.name)]
    for finding in faults or [FINE(domain=zone.name)]:
        yield finding
