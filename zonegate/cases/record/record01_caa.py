"""CAA records say what they are meant to say.

CAA (RFC 8659) names the authorities that may issue certificates for a domain. A value that they
cannot read forbids all of them, and a mistyped tag restricts none. In a file every name is checked;
live, the zone's own.
"""

import re

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.views.zone import Zone

CRITICAL_FLAG = 128
ISSUER_TAGS = ("issue", "issuewild", "issuemail", "issuevmc")
KNOWN_TAGS = (*ISSUER_TAGS, "iodef", "contactemail", "contactphone")

_LABEL = r"[a-z\d]++(?:-++[a-z\d]++)*+"
_PARAMETER = rf"{_LABEL}\s*+=\s*+[!-:<-~]*+\s*+"
_ISSUER = (
    rf"\s*+(?:{_LABEL}(?:\.{_LABEL})*+)?\s*+(?:;\s*+(?:{_PARAMETER}(?:;\s*+{_PARAMETER})*+)?)?"
)

BAD_ISSUER = Tag(
    "CAA_SYNTAX_ERROR",
    ERROR,
    "The CAA record of {owner} has the value {value}, which allows no authority to issue.",
    'Give the authority\'s bare domain, like `0 issue "letsencrypt.org"`, and one record for each.',
    subject=("owner", "value"),
)
BAD_REPORT_ADDRESS = Tag(
    "CAA_BAD_IODEF",
    WARNING,
    "The CAA record of {owner} has {value} as its address for reports.",
    "Start it with mailto: or https:",
    subject=("owner",),
)
UNKNOWN_CRITICAL = Tag(
    "CAA_UNKNOWN_CRITICAL_TAG",
    ERROR,
    "The CAA record of {owner} demands the unknown tag {name}, so no authority may issue.",
    "Mend the tag, which is mostly issue, issuewild or iodef, or set the number before it to 0.",
    subject=("owner", "name"),
)
UNKNOWN = Tag(
    "CAA_UNKNOWN_TAG",
    WARNING,
    "The CAA record of {owner} has the unknown tag {name}, and so has no effect.",
    "Mend the tag, which is mostly issue, issuewild or iodef.",
    subject=("owner", "name"),
)
BAD_FLAGS = Tag(
    "CAA_BAD_FLAGS",
    WARNING,
    "The CAA record of {owner} has the flags {flags}, which mean nothing.",
    "Write 0, or 128 to mark the record as critical.",
    subject=("owner",),
)


@case(Judges.DATA, about="CAA")
async def check(zone: Zone) -> Findings:
    for record in await zone.records("CAA"):
        owner, flags = record.name, record.data.flags
        name, value = record.data.tag.decode("latin-1").lower(), record.data.value.decode("latin-1")
        if flags & ~CRITICAL_FLAG:
            yield BAD_FLAGS(at=record, owner=owner, flags=flags)
        if name not in KNOWN_TAGS:
            yield (UNKNOWN_CRITICAL if flags & CRITICAL_FLAG else UNKNOWN)(
                record, owner=owner, name=name
            )
        elif name in ISSUER_TAGS and not re.fullmatch(_ISSUER, value, re.IGNORECASE | re.ASCII):
            yield BAD_ISSUER(at=record, owner=owner, value=ascii(value[:100]))
        elif name == "iodef" and not value.lower().startswith(("mailto:", "http://", "https://")):
            yield BAD_REPORT_ADDRESS(at=record, owner=owner, value=ascii(value[:100]))
