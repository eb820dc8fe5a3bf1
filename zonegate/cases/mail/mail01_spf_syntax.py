"""Each SPF policy is well formed, alone at its name, and does not let everyone send.

Receivers treat a syntax error or a second policy as a permanent error, and may refuse the mail
(RFC 7208, sections 4.5 and 4.6). A term with = in place of its colon is well formed, and they pass
over it. In a file every name is checked; live, the zone's own.
"""

import re

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.mail.texts import by_owner
from zonegate.model import spf
from zonegate.model.findings import Explains, Tag, higher, listing
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import joined_text
from zonegate.model.spelling import meant_keyword
from zonegate.views.zone import Zone

_LOOKS_LIKE_SPF = re.compile(r"[^a-z\d]{0,6}v\s?[=:]\s?spf", re.IGNORECASE).match
_BAD_START = "the start must be v=spf1 and a space, with the whole text in straight quotes"

SYNTAX_ERROR = Tag(
    "SPF_SYNTAX_ERROR",
    ERROR,
    "In the SPF policy of {owner}, {problem}.",
    "Mend that term, as one error voids the whole policy. The quoted strings of a TXT record are "
    "joined with no space between them.",
    subject=("owner", "terms"),
    detail_of=("FILE_NOT_A_COMMENT",),
    explains=Explains.RECORD,
)
MULTIPLE = Tag(
    "SPF_MULTIPLE_RECORDS",
    ERROR,
    "{owner} has {count} SPF policies, so receivers use none.",
    "Merge the TXT records that start with v=spf1 into one.",
    subject=("owner",),
    worse=higher("count"),
    explains=Explains.RECORD,
)
ALLOWS_ALL = Tag(
    "SPF_ALLOWS_ALL",
    ERROR,
    "The SPF policy of {owner} lets anyone on the Internet send mail in its name.",
    "End it with `-all` or `~all`. A bare `all` means `+all`.",
    subject=("owner",),
    detail_of=(SYNTAX_ERROR.name,),
)
IGNORED_TERM = Tag(
    "SPF_IGNORED_TERM",
    WARNING,
    "In the SPF policy of {owner}, receivers ignore `{term}`. Did you mean `{meant}`?",
    "Only `redirect` and `exp` take an equals sign, and the other terms a colon. Until then, mail "
    "from the senders that the term names fails SPF.",
    subject=("owner", "term"),
    detail_of=(SYNTAX_ERROR.name,),
)


@case(Judges.DATA, about="TXT")
async def check(zone: Zone) -> Findings:
    for owner, meant in by_owner(await zone.records("TXT"), _LOOKS_LIKE_SPF).items():
        records = [record for record in meant if spf.is_spf(joined_text(record))]
        for record in (record for record in meant if record not in records):
            yield SYNTAX_ERROR(at=record, owner=owner, problem=_BAD_START, terms=["v"])
        if len(records) > 1:
            yield MULTIPLE(at=records[::-1], owner=owner, count=len(records))
        for record in records:
            policy = spf.parse(joined_text(record))
            if problems := policy.faults:
                problem = listing(list(problems.values()))
                yield SYNTAX_ERROR(at=record, owner=owner, problem=problem, terms=list(problems))
            if policy.allows_all:
                yield ALLOWS_ALL(at=record, owner=owner)
            for name in dict.fromkeys(t.name for t in policy.terms if t.name.endswith("=")):
                if term := _meant_term(name[:-1]):
                    yield IGNORED_TERM(at=record, owner=owner, term=name, meant=term)


def _meant_term(modifier: str) -> str | None:
    """None for one of an extension, such as the `ra` of RFC 6652."""
    if modifier in spf.MECHANISMS:
        return f"{modifier}:"
    word = meant_keyword(modifier, (*spf.MECHANISMS, *spf.MODIFIERS)) if modifier[2:] else None
    return word and word + ("=" if word in spf.MODIFIERS else ":")
