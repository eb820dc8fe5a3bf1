"""The zone's name has only letters, digits and hyphens.

DNS carries any character, but browsers, mail servers and certificate authorities accept only these
in a domain name (RFC 1035, section 2.3.1; RFC 1123). In a file, the slash of a classless reverse
zone (RFC 2317) is only a notice.
"""

import re
from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.syntax.hostnames import has_stray_characters
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO, NOTICE
from zonegate.views.zone import Zone

_CLASSLESS = re.compile(r"\d+/\d+(\.\d+)+\.in-addr\.arpa").fullmatch

STRAY = Tag(
    "NON_ALLOWED_CHARS",
    ERROR,
    "The name {domain} has a character that is not a letter, a digit or a hyphen.",
    "Check the spelling of the zone's name. If it is meant so, as for a zone of service records "
    "or a classless reverse zone, waive this tag.",
)
FINE = Tag("ONLY_ALLOWED_CHARS", INFO, "The name {domain} has only allowed characters.")


@case(Judges.DATA, requires=())
async def check(zone: Zone) -> Findings:
    finding = (STRAY if has_stray_characters(zone.name) else FINE)(domain=zone.name)
    is_meant = zone.view != "live" and _CLASSLESS(zone.name)
    yield replace(finding, lowered_to=NOTICE) if is_meant else finding
