"""The outside targets of CNAME, MX and SRV records exist.

Whoever can register a target that does not exist gets its traffic: this is how subdomains are taken
over. Only an authoritative "no such name" counts. A record that only proves control of the domain,
such as one for a certificate, need not resolve. Live, the zone's own MX and its `www` are checked.
"""

import asyncio
import re

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.steps import up_to
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag, listing
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, INFO, WARNING
from zonegate.model.names import ROOT, is_within
from zonegate.model.records import Record
from zonegate.views.zone import Zone

MOST_TARGETS = 2000

# Services of validation are known by such a label before their domain, or by that domain.
_PROOF = re.compile(
    r"(^|\.)([a-z]*verify|verification|validation|dcv|dv)\.[^.]+\."
    r"|\.(acm-validations\.aws|(comodoca|sectigo|digicert|trust-provider)\.com)$"
)
_MISSING = "The {type} record of {owner} points at {target}, which does not exist."

MISSING = Tag(
    "RECORD_TARGET_NOT_FOUND",
    ERROR,
    _MISSING,
    "Mend the spelling, or create the target first. If the service is gone, remove the record "
    "before someone else claims the name.",
    subject=("owner", "type", "target"),
    detail_of=("FILE_TARGET_IS_ADDRESS", "FILE_TARGET_IS_URL", "FILE_MISSING_DOT"),
)
KEY_MISSING = Tag(
    "RECORD_DKIM_TARGET_NOT_FOUND",
    WARNING,
    _MISSING,
    "Some mail providers publish a key only once it is in use. If you have left this one, remove "
    "the record, or whoever claims the name can sign your mail.",
    subject=("owner", "type", "target"),
)
ONLY_A_PROOF = Tag(
    "RECORD_PROOF_TARGET_NOT_FOUND",
    INFO,
    _MISSING + " It need not.",
    subject=("owner", "type", "target"),
)


@case(Judges.DATA, about="MX", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    found = await asyncio.gather(
        zone.records("CNAME", "www"), zone.records("MX"), zone.records("SRV", None)
    )
    by_target = group((record.target, record) for records in found for record in records)
    outside = [
        t for t in by_target if t != ROOT and not is_within(t, zone.name) and not zone.holds(t)
    ]
    if outside:
        zone.require_network()
    unanswered = []
    async for target, lookup in up_to(
        MOST_TARGETS, "targets", outside, lambda t: zone.lookup(t, "A"), zone.is_changed
    ):
        if not lookup.is_definite:
            unanswered.append(target)
        elif lookup.rcode == "NXDOMAIN":
            for record in by_target[target]:
                yield _tag(record)(at=record, owner=record.name, type=record.type, target=target)
    if unanswered:
        raise NotTested(f"there is no definite answer for {listing(unanswered)}")


def _tag(record: Record) -> Tag:
    if "._domainkey." in record.name:
        return KEY_MISSING
    is_label_of_a_proof = record.name.startswith("_") and not record.name.startswith("_dmarc.")
    is_proof = record.type == "CNAME" and (is_label_of_a_proof or _PROOF.search(record.target))
    return ONLY_A_PROOF if is_proof or is_within(record.target, "invalid") else MISSING
