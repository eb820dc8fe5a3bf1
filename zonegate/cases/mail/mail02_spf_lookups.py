"""An SPF policy stays within its limits on lookups.

A receiver gives up after ten terms that need a lookup, counted through every `include` and
`redirect`, and should after two lookups that find nothing (RFC 7208, section 4.6.4). The count is
that for a sender whom no term matches. A term with a macro is counted, and not followed.
"""

from dataclasses import dataclass, field
from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.mail.texts import by_owner
from zonegate.cases.steps import each_testable, up_to
from zonegate.model import spf
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag, higher
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.names import Name, parse_name
from zonegate.model.records import Record, joined_text
from zonegate.views.zone import Zone

MOST_POLICIES = 500
MOST_LOOKUPS = 10
MOST_VOID = 2
MOST_COUNTED = 40  # past the limit too, to tell a policy that got worse from one that got better
ASKED_TYPE = {"include": "TXT", "redirect": "TXT", "a": "A", "exists": "A", "mx": "MX", "ptr": ""}

TOO_MANY = Tag(
    "SPF_TOO_MANY_LOOKUPS",
    ERROR,
    "The SPF policy of {owner} needs at least {count} lookups, and receivers stop at {limit}.",
    "Remove the `include` of a service that you no longer use, or replace `a` and `mx` with `ip4` "
    "and `ip6`, which cost nothing.",
    subject=("owner",),
    worse=higher("count"),
)
TOO_MANY_VOID = Tag(
    "SPF_TOO_MANY_VOID_LOOKUPS",
    WARNING,
    "The SPF policy of {owner} has more than {limit} lookups that find nothing: {terms}.",
    "Remove those terms, or mend the names in them.",
    subject=("owner",),
    worse=higher("count"),
)
NO_POLICY = Tag(
    "SPF_INCLUDE_MISSING",
    ERROR,
    "The SPF policy of {owner} relies on that of {target}, which has none, or more than one.",
    "Check the spelling, or remove the term. Receivers treat it as a permanent error.",
    subject=("owner", "target"),
)


@dataclass
class _Tally:
    lookups: int = 0
    void: list[str] = field(default_factory=list)
    without_policy: list[Name] = field(default_factory=list)
    obstacle: NotTested | None = None


@case(Judges.DATA, about="TXT")
async def check(zone: Zone) -> Findings:
    policies = by_owner(await zone.records("TXT"), spf.is_spf).values()
    costly = [record for records in policies for record in records if _costly_terms(record)]
    obstacle = None
    async for record, tally in up_to(
        MOST_POLICIES,
        "SPF policies",
        costly,
        partial(_tally, zone),
        lambda record: zone.is_changed(record.name),
    ):
        for finding in _judge(record, tally):
            yield finding
        obstacle = obstacle or tally.obstacle
    if obstacle:
        raise obstacle


def _judge(record: Record, tally: _Tally) -> list[Finding]:
    owner = record.name
    found = [
        NO_POLICY(at=record, owner=owner, target=name)
        for name in dict.fromkeys(tally.without_policy)
    ]
    if tally.lookups > MOST_LOOKUPS:
        count = min(tally.lookups, MOST_COUNTED)
        found.append(TOO_MANY(at=record, owner=owner, count=count, limit=MOST_LOOKUPS))
    if len(tally.void) > MOST_VOID:
        count = len(tally.void)
        found.append(
            TOO_MANY_VOID(at=record, owner=owner, terms=tally.void, count=count, limit=MOST_VOID)
        )
    return found


def _costly_terms(record: Record) -> list[tuple[str, str]]:
    """Each term that a receiver would look up, with the name to look up."""
    terms = spf.parse(joined_text(record)).terms
    names = [term.name for term in terms]
    if "all" in names:  # nothing after it is read, and it overrules a redirect
        terms = [term for term in terms[: names.index("all")] if term.name != "redirect"]
    return [(term.name, term.target or record.name) for term in terms if term.name in ASKED_TYPE]


async def _tally(zone: Zone, record: Record) -> _Tally:
    """One level of includes at a time, so that the limit bounds the work too."""
    tally, level = _Tally(), _costly_terms(record)
    while level:
        tally.lookups += len(level)
        if tally.lookups > MOST_COUNTED:
            break
        terms, level = level, []
        try:
            async for (kind, target), found in each_testable(terms, partial(_look_up, zone)):
                policies = [
                    r for r in found or () if r.type == "TXT" and spf.is_spf(joined_text(r))
                ]
                if found == []:
                    tally.void.append(f"{kind}:{target}")
                if len(policies) == 1:
                    level += _costly_terms(policies[0])
                elif found is not None and ASKED_TYPE[kind] == "TXT":
                    tally.without_policy.append(target)
        except NotTested as obstacle:
            tally.obstacle = obstacle
    return tally


async def _look_up(zone: Zone, term: tuple[str, str]) -> list[Record] | None:
    """None if the term depends on the sender."""
    kind, target = term
    try:
        name = parse_name(target)
    except ValueError:
        return None
    if not ASKED_TYPE[kind]:
        return None
    lookup = await zone.lookup(name, ASKED_TYPE[kind])
    if kind == "a" and lookup.rcode == "NOERROR" and not lookup.records:
        lookup = await zone.lookup(name, "AAAA")
    if not lookup.is_definite:
        raise NotTested(f"there is no definite answer for {name}")
    return lookup.records
