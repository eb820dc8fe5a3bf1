"""The zone is signed, and its parent has a DS record for it.

DNSSEC lets resolvers tell the zone's answers from forged ones. It is optional, but recommended.
It takes signed keys (DNSKEY) on every name server, and a signed DS record in the parent zone that
vouches for them. This case sees only that they are there; others verify them. Of the other DNSSEC
cases, only DNSSEC11 runs on a zone that is not signed.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.dnssec.answers import MAY_BE_SIGNED, own_signatures
from zonegate.cases.dnssec.ds_records import (
    ADD_DS,
    AWAIT_PARENT,
    LOAD_SIGNED,
    PARENTS_DIFFER,
    PARTLY_SIGNED,
    PASS_DNSSEC,
    UNSIGNED,
    key_replies,
)
from zonegate.model.findings import Finding, Sides, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, INFO, WARNING
from zonegate.views.ds import DsAnswer
from zonegate.views.zone import Replies, Zone

SIGNED = Tag("DS07_SIGNED", INFO, "The zone is signed with DNSSEC.")
SIGNED_ON = Tag("DS07_SIGNED_ON_SERVER", INFO, "The zone has signed keys at {ns_list}.")
NOT_SIGNED = Tag(
    "DS07_NOT_SIGNED",
    WARNING,
    "The zone is not signed with DNSSEC.",
    "DNSSEC is optional, and protects against forged answers. To use it, turn on signing at the "
    "DNS provider and give the DS record to the registrar; if not, waive this finding.",
    detail_of=("DS11_DS_BUT_UNSIGNED_ZONE", "DS11_UNDETERMINED_SIGNED_ZONE"),
)
NOT_SIGNED_ON = Tag(
    "DS07_NOT_SIGNED_ON_SERVER",
    WARNING,
    "The zone has no signed keys at {ns_list}.",
    LOAD_SIGNED,
    detail_of=(*UNSIGNED, *PARTLY_SIGNED),
)
SIGNED_ON_SOME = Tag(
    "DS07_INCONSISTENT_SIGNED",
    ERROR,
    "Only some name servers have the zone signed: {sides}.",
    LOAD_SIGNED,
)
NO_RESPONSE = Tag(
    "DS07_NO_RESPONSE_DNSKEY",
    WARNING,
    "No answer from {ns_list} to the question for the zone's keys.",
    PASS_DNSSEC,
    detail_of=("DS11_UNDETERMINED_SIGNED_ZONE",),
)
NO_AUTHORITY = Tag(
    "DS07_NON_AUTH_RESPONSE_DNSKEY",
    WARNING,
    "The question for the zone's keys gets an answer without authority from {ns_list}.",
    PASS_DNSSEC,
    detail_of=("DS11_UNDETERMINED_SIGNED_ZONE",),
)
BAD_RCODE = Tag(
    "DS07_UNEXP_RCODE_RESP_DNSKEY",
    WARNING,
    "The question for the zone's keys gets the error {rcode} from {ns_list}.",
    PASS_DNSSEC,
    detail_of=("DS11_UNDETERMINED_SIGNED_ZONE",),
)
HAS_DS = Tag("DS07_DS_FOR_SIGNED_ZONE", INFO, "The parent zone has a DS record for the zone.")
DS_ON = Tag("DS07_DS_ON_PARENT_SERVER", INFO, "There is a DS record for the zone at {ns_list}.")
NO_DS = Tag(
    "DS07_NO_DS_FOR_SIGNED_ZONE",
    WARNING,
    "The zone is signed, but its parent has no signed DS record for it, so resolvers do not check "
    "the signatures.",
    ADD_DS,
)
NO_DS_ON = Tag(
    "DS07_NO_DS_ON_PARENT_SERVER",
    WARNING,
    "There is no signed DS record for the zone at {ns_list}.",
    "If the registrar already has the DS, wait for the parent zone to publish it.",
    detail_of=(NO_DS.name, *PARENTS_DIFFER),
)
DS_ON_SOME = Tag(
    "DS07_INCONSISTENT_DS",
    ERROR,
    "Only some servers of the parent zone have a signed DS record for the zone: {sides}.",
    AWAIT_PARENT,
)


@case(Judges.DATA, about="DNSKEY", requires=MAY_BE_SIGNED, runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    replies = await key_replies(zone)
    for failure in _failures(replies):
        yield failure
    answered = [(server, reply) for server, reply in replies if reply.is_authoritative]
    signed = [server for server, reply in answered if reply.records and own_signatures(reply)]
    unsigned = [server for server, _ in answered if server not in signed]
    if unsigned:
        yield NOT_SIGNED_ON(ns_list=unsigned)
    if not signed:
        yield NOT_SIGNED()
        return
    yield SIGNED_ON(ns_list=signed)
    sides = Sides({"signed": signed, "unsigned": unsigned})
    yield SIGNED_ON_SOME(sides=sides) if unsigned else SIGNED()
    for finding in _judge_parent(await zone.ds_answers(), all_signed=not unsigned):
        yield finding


def _failures(replies: Replies) -> Iterator[Finding]:
    if silent := [server for server, reply in replies if not reply]:
        yield NO_RESPONSE(ns_list=silent)
    if without_authority := [server for server, reply in replies if reply and not reply.aa]:
        yield NO_AUTHORITY(ns_list=without_authority)
    errors = group((r.rcode, server) for server, r in replies if r.aa and r.rcode != "NOERROR")
    for rcode, servers in errors.items():
        yield BAD_RCODE(ns_list=servers, rcode=rcode)


def _judge_parent(answers: list[DsAnswer], *, all_signed: bool) -> Iterator[Finding]:
    usable = [answer for answer in answers if answer.is_usable]
    with_ds = [answer.server for answer in usable if answer.records and answer.is_signed]
    without = [answer.server for answer in usable if answer.server not in with_ds]
    if without:
        yield NO_DS_ON(ns_list=without)
    if with_ds:
        yield DS_ON(ns_list=with_ds)
    if with_ds and without:
        yield DS_ON_SOME(sides=Sides({"a DS": with_ds, "none": without}))
    elif usable and all_signed:
        yield HAS_DS() if with_ds else NO_DS()
