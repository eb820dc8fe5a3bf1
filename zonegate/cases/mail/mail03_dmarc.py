"""Each DMARC policy is well formed, and alone at its name.

DMARC (RFC 7489, section 6.3) is a TXT record at `_dmarc` that tells receivers what to do with mail
that fails SPF and DKIM. They ignore a record that does not start with the version, and all records
if there are several. They also ignore a tag that they do not know, so one that resembles a known
tag is reported. In a file every name is checked; live, the zone's own.
"""

import re
from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.mail.texts import by_owner, cut_short, tag_list
from zonegate.model.findings import Explains, Finding, Tag, higher
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import Record, joined_text
from zonegate.model.spelling import meant_keyword
from zonegate.views.zone import Zone

_POLICY = "none|quarantine|reject", "none, quarantine or reject"
_ALIGNMENT = "r|s", "r or s"
_URI = r"[a-z][a-z\d+.-]*+:[^\s,]++"
_ADDRESSES = (
    rf"{_URI}(\s*+,\s*+{_URI})*+",
    "addresses like mailto:a@example.org, with commas between",
)
VALUES = {
    "p": _POLICY,
    "sp": _POLICY,
    "np": _POLICY,
    "adkim": _ALIGNMENT,
    "aspf": _ALIGNMENT,
    "pct": (r"100|0?\d?\d", "a number from 0 to 100"),
    "ri": (r"\d+", "a number of seconds"),
    "fo": (r"[01ds](\s*+:\s*+[01ds])*+", "some of 0, 1, d and s, with colons between"),
    "rua": _ADDRESSES,
    "ruf": _ADDRESSES,
    "t": ("y|n", "y or n"),
    "psd": ("y|n|u", "y, n or u"),
}
KNOWN = ("v", "rf", *VALUES)
SPELT_OUT = {"policy": "p", "subpolicy": "sp", "percent": "pct", "percentage": "pct"}

SYNTAX_ERROR = Tag(
    "DMARC_SYNTAX_ERROR",
    ERROR,
    "Receivers cannot use the DMARC policy at {owner}: {problem}.",
    'Write it like `"v=DMARC1; p=reject; rua=mailto:reports@example.org"`, with a semicolon after '
    "each part.",
    subject=("owner",),
    explains=Explains.RECORD,
)
BAD_VALUE = Tag(
    "DMARC_BAD_VALUE",
    WARNING,
    "In the DMARC policy at {owner}, {name} is {value} and must be {expected}.",
    "Mend the value. Receivers drop it, and for a bad `sp` or `np` the whole policy.",
    subject=("owner", "name"),
    detail_of=(SYNTAX_ERROR.name,),
)
MISSPELT_TAG = Tag(
    "DMARC_MISSPELT_TAG",
    WARNING,
    "Receivers ignore the unknown tag {name} in the DMARC policy at {owner}. Did you mean {meant}?",
    "Mend the tag's name, or remove it.",
    subject=("owner", "name"),
    detail_of=(SYNTAX_ERROR.name,),
)
MULTIPLE = Tag(
    "DMARC_MULTIPLE_RECORDS",
    ERROR,
    "{owner} has {count} DMARC policies, so receivers use none.",
    "Merge the TXT records that start with v=DMARC1 into one.",
    subject=("owner",),
    worse=higher("count"),
)


@case(Judges.DATA, about="TXT")
async def check(zone: Zone) -> Findings:
    at_dmarc = [r for r in await zone.records("TXT", "_dmarc") if r.name.startswith("_dmarc.")]
    is_meant = re.compile(r"v\s*[=:]\s*dmarc|\bp\s*=\s*(none|quarantine|reject)", re.IGNORECASE)
    for owner, records in by_owner(at_dmarc, is_meant.search).items():
        if len(records) > 1:
            yield MULTIPLE(at=records[::-1], owner=owner, count=len(records))
        for record in records:
            for finding in _judge(zone, record):
                yield finding


def _judge(zone: Zone, record: Record) -> Iterator[Finding]:
    """Reads on after a fault, so that mending one does not bring the next to light."""
    written, problems = tag_list(joined_text(record))
    tags = {name.lower(): value for name, value in written.items()}
    if next(iter(tags.items()), None) != ("v", "DMARC1"):
        problems.append("it does not start with v=DMARC1 and a semicolon")
    # With an address for reports, a policy without p is read as p=none.
    if "p" not in tags and "rua" not in tags:
        problems.append(f"it has no p= to say what to do{cut_short(zone, record)}")
    for name, value in tags.items():
        if name not in KNOWN and (meant := _meant_tag(name, tags)):
            yield MISSPELT_TAG(at=record, owner=record.name, name=name[:60], meant=meant)
        if name not in VALUES or re.fullmatch(VALUES[name][0], value, re.IGNORECASE):
            continue
        shown, expected = ascii(value[:60]), VALUES[name][1]
        if name == "p":
            problems.append(f"p is {shown} and must be {expected}")
        else:
            yield BAD_VALUE(at=record, owner=record.name, name=name, value=shown, expected=expected)
    if problems:
        yield SYNTAX_ERROR(at=record, owner=record.name, problem=problems[0])


def _meant_tag(name: str, tags: dict[str, str]) -> str | None:
    if "p" not in tags and re.fullmatch(_POLICY[0], tags[name], re.IGNORECASE):
        return "p"
    return SPELT_OUT.get(name) or meant_keyword(name, KNOWN)
