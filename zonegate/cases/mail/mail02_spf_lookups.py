"""An SPF policy's lookups work, and stay within their limits.

A receiver gives up after ten terms that need a lookup, counted through every `include` and
`redirect`, and should after two lookups that find nothing (RFC 7208, section 4.6.4). The count is
that for a sender whom no term matches. A term with a macro is counted, and not followed. What goes
wrong in an included policy, or on the way to it, goes wrong for this one too.
"""

from collections.abc import Iterator
from dataclasses import field, replace
from functools import partial
from typing import NamedTuple

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.following import DeadEnd, Failure, dead_end
from zonegate.cases.mail.texts import by_owner
from zonegate.cases.steps import each_testable, up_to
from zonegate.model import spf
from zonegate.model.classes import dataclass
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag, higher, listing
from zonegate.model.levels import ERROR, NOTICE, WARNING
from zonegate.model.names import Name, parse_name
from zonegate.model.records import Record, joined_text
from zonegate.net.tasks import attempt
from zonegate.views.zone import Zone

MOST_POLICIES = 500
MOST_LOOKUPS = 10
MOST_VOID = 2
MOST_MAIL_HOSTS = 10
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
LOOKUP_FAILS = Tag(
    "SPF_LOOKUP_FAILS",
    WARNING,
    "The SPF policy of {owner} relies on {target}, but {reason}.",
    "Receivers put mail off, or refuse it, while the lookup fails. Check the spelling, and tell "
    "whoever runs that name, or remove the term.",
    subject=("owner", "target"),
)
INCLUDED_ERROR = Tag(
    "SPF_INCLUDE_SYNTAX_ERROR",
    WARNING,
    "The SPF policy of {owner} relies on that of {target}, in which {problem}.",
    "One error there voids this policy too. Have its owner mend it, or remove the term.",
    subject=("owner", "target"),
)
INCLUDED_ALL = Tag(
    "SPF_INCLUDE_ALLOWS_ALL",
    WARNING,
    "The SPF policy of {owner} relies on that of {target}, which lets anyone send mail.",
    "Its `+all` lets anyone send in your name too. Have its owner mend it, or remove the term.",
    subject=("owner", "target"),
)
TOO_MANY_HOSTS = Tag(
    "SPF_TOO_MANY_MX_HOSTS",
    WARNING,
    "The SPF policy of {owner} has an `mx` term for {target}, which has {count} mail servers, and "
    "receivers stop at {limit}.",
    "Replace the term with the `ip4` and `ip6` of the servers that send.",
    subject=("owner", "target"),
    worse=higher("count"),
)


class _Step(NamedTuple):
    """A term that a receiver would look up."""

    kind: str
    target: str
    lets_pass: bool  # a sender who matches it passes the zone's own policy


class _Found(NamedTuple):
    records: list[Record] | None = None  # None if the term depends on the sender, or fails
    end: DeadEnd | None = None
    obstacle: NotTested | None = None  # why the records could not be validated


@dataclass
class _Tally:
    lookups: int = 0
    void: list[str] = field(default_factory=list)
    findings: dict[tuple[Tag, Name], Finding] = field(default_factory=dict)
    obstacle: NotTested | None = None


@case(Judges.DATA, about="TXT")
async def check(zone: Zone) -> Findings:
    policies = by_owner(await zone.records("TXT"), spf.is_spf).values()
    costly = [record for records in policies for record in records if _steps(record)]
    obstacle = None
    async for record, tally in up_to(
        MOST_POLICIES,
        "SPF policies",
        costly,
        partial(_tally, zone),
        lambda record: zone.is_changed(record.name),
    ):
        counts = () if zone.is_flattened(record.name) else _judge_counts(record, tally)
        for finding in (*tally.findings.values(), *counts):
            yield finding
        obstacle = obstacle or tally.obstacle
    if obstacle:
        raise obstacle


def _judge_counts(record: Record, tally: _Tally) -> Iterator[Finding]:
    owner = record.name
    if tally.lookups > MOST_LOOKUPS:
        count = min(tally.lookups, MOST_COUNTED)
        yield TOO_MANY(at=record, owner=owner, count=count, limit=MOST_LOOKUPS)
    if (count := len(tally.void)) > MOST_VOID:
        yield TOO_MANY_VOID(at=record, owner=owner, terms=tally.void, count=count, limit=MOST_VOID)


def _steps(record: Record, *, lets_pass: bool = True) -> list[_Step]:
    terms = spf.parse(joined_text(record)).terms
    names = [term.name for term in terms]
    if "all" in names:  # nothing after it is read, and it overrules a redirect
        terms = [term for term in terms[: names.index("all")] if term.name != "redirect"]
    return [
        _Step(term.name, term.target or record.name, lets_pass and term.qualifier in ("+", ""))
        for term in terms
        if term.name in ASKED_TYPE
    ]


async def _tally(zone: Zone, record: Record) -> _Tally:
    """One level of includes at a time, so that the limit bounds the work too."""
    tally, level = _Tally(), _steps(record)
    while level:
        tally.lookups += len(level)
        if tally.lookups > MOST_COUNTED:
            break
        steps, level = level, []
        try:
            async for step, found in each_testable(steps, partial(_look_up, zone)):
                if found.records == []:
                    tally.void.append(f"{step.kind}:{step.target}")
                if len(policies := _policies(found)) == 1:
                    level += _steps(policies[0], lets_pass=step.lets_pass)
                for finding in _judge_step(record, step, found):
                    tally.findings.setdefault((finding.tag, step.target), finding)
                tally.obstacle = found.obstacle or tally.obstacle
        except NotTested as obstacle:
            tally.obstacle = obstacle
    return tally


def _policies(found: _Found) -> list[Record]:
    return [r for r in found.records or () if r.type == "TXT" and spf.is_spf(joined_text(r))]


def _judge_step(own: Record, step: _Step, found: _Found) -> Iterator[Finding]:
    owner, target, policies = own.name, step.target, _policies(found)
    if end := found.end:
        finding = LOOKUP_FAILS(at=own, owner=owner, target=target, reason=end.reason)
        yield replace(finding, lowered_to=NOTICE) if end.failure is Failure.UNPROVEN else finding
    if found.records is None:
        return
    if step.kind == "mx" and (count := len(found.records)) > MOST_MAIL_HOSTS:
        yield TOO_MANY_HOSTS(at=own, owner=owner, target=target, count=count, limit=MOST_MAIL_HOSTS)
    if ASKED_TYPE[step.kind] == "TXT" and len(policies) != 1:
        yield NO_POLICY(at=own, owner=owner, target=target)
    elif policies:
        policy = spf.parse(joined_text(policies[0]))
        if problems := policy.faults:
            problem = listing(list(problems.values()))
            yield INCLUDED_ERROR(at=own, owner=owner, target=target, problem=problem)
        elif policy.allows_all and step.lets_pass:
            yield INCLUDED_ALL(at=own, owner=owner, target=target)


async def _look_up(zone: Zone, step: _Step) -> _Found:
    try:
        name = parse_name(step.target)
    except ValueError:
        return _Found()
    if not (rdtype := ASKED_TYPE[step.kind]):
        return _Found()
    lookup = await zone.lookup(name, rdtype)
    if step.kind == "a" and lookup.rcode == "NOERROR" and not lookup.records:
        lookup = await zone.lookup(name, rdtype := "AAAA")
    records = lookup.records if lookup.is_definite else None
    if records == [] or (records and lookup.zone == zone.name):  # nothing outside to validate
        return _Found(records)
    end = await attempt(dead_end(zone, name, rdtype))
    return _Found(records, obstacle=end) if isinstance(end, NotTested) else _Found(records, end)
