"""The outside targets of CNAME, MX and SRV records work.

Each is followed to its end, as a validating resolver would. Whoever can register a target that does
not exist gets its traffic: this is how subdomains are taken over. Only that blocks, and only on an
authoritative "no such name". One lame server among others is no fault. A record that only proves
control of the domain, such as one for a certificate, need not resolve. Live, the zone's own MX and
its `www` are checked.
"""

import re
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.following import DeadEnd, Failure, dead_end, dead_end_of_host, unresolved
from zonegate.cases.steps import up_to
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, INFO, NOTICE, WARNING
from zonegate.model.names import ROOT, Name, is_within
from zonegate.model.records import Record
from zonegate.net.tasks import together
from zonegate.views.zone import Zone

MOST_TARGETS = 2000

# Services of validation are known by such a label before their domain, or by that domain.
_PROOF = re.compile(
    r"(^|\.)([a-z]*verify|verification|validation|dcv|dv)\.[^.]+\."
    r"|\.(acm-validations\.aws|(comodoca|sectigo|digicert|trust-provider)\.com)$"
)
_FAILS = "The {type} record of {owner} points at {target}, {problem}."
_SUBJECT = ("owner", "type", "target")

MISSING = Tag(
    "RECORD_TARGET_NOT_FOUND",
    ERROR,
    _FAILS,
    "Mend the spelling, or create the target first. If the service is gone, remove the record "
    "before someone else claims the name.",
    subject=_SUBJECT,
    detail_of=("FILE_TARGET_IS_ADDRESS", "FILE_TARGET_IS_URL", "FILE_MISSING_DOT"),
)
KEY_MISSING = Tag(
    "RECORD_DKIM_TARGET_NOT_FOUND",
    WARNING,
    _FAILS,
    "Some mail providers publish a key only once it is in use. If you have left this one, remove "
    "the record, or whoever claims the name can sign your mail.",
    subject=_SUBJECT,
)
ONLY_A_PROOF = Tag(
    "RECORD_PROOF_TARGET_NOT_FOUND",
    INFO,
    _FAILS + " It need not.",
    subject=_SUBJECT,
)
NO_ADDRESS = Tag(
    "RECORD_TARGET_NO_ADDRESS",
    WARNING,
    _FAILS,
    "A mail or service host needs an A or AAAA record. Copy its name again from the provider's "
    "instructions.",
    subject=_SUBJECT,
)
LOOP = Tag(
    "RECORD_TARGET_LOOP",
    WARNING,
    _FAILS,
    "Point one of these names at a name that has real records.",
    subject=_SUBJECT,
)
SERVERS_FAIL = Tag(
    "RECORD_TARGET_SERVERS_FAIL",
    WARNING,
    _FAILS,
    "Check the spelling, and ask whoever runs the target. If the service is gone, remove the "
    "record before someone else sets that zone up.",
    subject=_SUBJECT,
)
BOGUS = Tag(
    "RECORD_TARGET_BOGUS",
    WARNING,
    _FAILS,
    "Users of validating resolvers cannot reach it. Tell whoever runs the target, or use another.",
    subject=_SUBJECT,
)
NO_CAA_ANSWER = Tag(
    "RECORD_TARGET_CAA_NOT_ANSWERED",
    WARNING,
    "{owner} is an alias of {target}, and the CAA question for {link} gets no usable answer.",
    "No certificate can be issued for the name until it does. Tell whoever runs the target.",
    subject=("owner", "target"),
)
TAGS = {
    Failure.NO_NAME: MISSING,
    Failure.NO_ADDRESS: NO_ADDRESS,
    Failure.LOOP: LOOP,
    Failure.SERVERS: SERVERS_FAIL,
    Failure.BOGUS: BOGUS,
    Failure.UNPROVEN: BOGUS,
}


class _Target(NamedTuple):
    name: Name
    use: str  # "host", "site" or "text"


@case(Judges.DATA, about="MX", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    found = await together(
        zone.records(*each) for each in (("CNAME", "www"), ("MX",), ("SRV", None))
    )
    sound = {ROOT, *zone.own_hosts}
    pointers = [record for records in found for record in records if record.target not in sound]
    outside = [record for record in pointers if _leads_outside(zone, record)]
    if outside:
        zone.require_network()
    by_target = group((_Target(record.target, _use(record)), record) for record in outside)
    async for _, findings in up_to(
        MOST_TARGETS,
        "targets",
        list(by_target),
        partial(_judge, zone, by_target),
        lambda target: zone.is_changed(target.name),
    ):
        for finding in findings:
            yield finding


def _leads_outside(zone: Zone, record: Record) -> bool:
    """An alias in the files answers for its own target, and so does a new record that uses it."""
    if zone.view == "live":
        return not is_within(record.target, zone.name)
    if not zone.holds(record.target):
        return True
    way_out = zone.last_alias(record.target) if zone.adds(record) else None
    return way_out is not None and not zone.adds(way_out)


def _use(record: Record) -> str:
    if record.type != "CNAME":
        return "host"
    return "text" if _is_proof(record) or record.name[0] == "_" or _is_key(record) else "site"


async def _judge(
    zone: Zone, by_target: dict[_Target, list[Record]], target: _Target
) -> list[Finding]:
    name, records = target.name, by_target[target]
    if target.use == "host":
        end = await dead_end_of_host(zone, name)
    else:
        end = await dead_end(zone, name, "TXT" if target.use == "text" else "A")
    if end:
        return [_finding(record, end) for record in records]
    if target.use == "site":
        end = unresolved(name, await zone.lookup(name, "CAA"))
        if end and end.failure is Failure.SERVERS:
            return [NO_CAA_ANSWER(at=r, owner=r.name, target=name, link=end.link) for r in records]
    return []


def _finding(record: Record, end: DeadEnd) -> Finding:
    tag, problem = TAGS[end.failure], f"but {end.reason}"
    if end.reason.startswith(f"{record.target} "):
        problem = f"which{end.reason.removeprefix(record.target)}"
    elif end.failure in (Failure.NO_NAME, Failure.NO_ADDRESS):
        problem = f"which leads to {end.link}, which{end.reason.removeprefix(end.link)}"
    if tag is MISSING and _is_key(record):
        tag = KEY_MISSING
    elif tag is MISSING and _is_proof(record):
        tag = ONLY_A_PROOF
    finding = tag(
        at=record,
        owner=record.name,
        type=record.type,
        target=record.target,
        link=end.link,
        problem=problem,
    )
    if tag is not ONLY_A_PROOF and (_is_proof(record) or end.failure is Failure.UNPROVEN):
        return replace(finding, lowered_to=NOTICE)
    return finding


def _is_key(record: Record) -> bool:
    return "._domainkey." in record.name


def _is_proof(record: Record) -> bool:
    if _is_key(record):
        return False
    is_label_of_a_proof = record.name.startswith("_") and not record.name.startswith("_dmarc.")
    is_proof = record.type == "CNAME" and (is_label_of_a_proof or _PROOF.search(record.target))
    return bool(is_proof) or is_within(record.target, "invalid")
