"""A zone that has a DS record in its parent is signed.

A DS record tells validating resolvers to expect signatures. If the zone then has no keys (DNSKEY),
they take every answer for forged, and the domain stops working for their users. This often
happens when a signed domain moves to another DNS provider.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import MAY_BE_SIGNED
from zonegate.cases.dnssec.ds_records import (
    ASK_PARENT,
    AWAIT_PARENT,
    LOAD_SIGNED,
    PARENTS_DIFFER,
    PARTLY_SIGNED,
    PASS_DNSSEC,
    key_replies,
)
from zonegate.model.findings import Finding, Sides, Tag
from zonegate.model.levels import ERROR, NOTICE, WARNING
from zonegate.views.zone import Replies, Zone

DS_UNKNOWN = Tag(
    "DS11_UNDETERMINED_DS",
    ERROR,
    "No server of the parent zone says whether the zone has a DS record.",
    ASK_PARENT,
)
DS_ON_SOME = Tag(
    "DS11_INCONSISTENT_DS",
    WARNING,
    "The parent zone's servers differ on whether the zone has a DS record.",
    AWAIT_PARENT,
    detail_of=("DS07_INCONSISTENT_DS",),
)
WITHOUT_DS = Tag(
    "DS11_PARENT_WITHOUT_DS",
    NOTICE,
    "There is no DS record at {ns_ip_list}.",
    AWAIT_PARENT,
    detail_of=PARENTS_DIFFER,
)
WITH_DS = Tag(
    "DS11_PARENT_WITH_DS",
    NOTICE,
    "There is a DS record at {ns_ip_list}.",
    AWAIT_PARENT,
    detail_of=PARENTS_DIFFER,
)
KEYS_UNKNOWN = Tag(
    "DS11_UNDETERMINED_SIGNED_ZONE",
    ERROR,
    "The parent has a DS record for the zone, but no name server says whether the zone has keys.",
    PASS_DNSSEC,
)
NO_KEYS = Tag(
    "DS11_DS_BUT_UNSIGNED_ZONE",
    ERROR,
    "The parent has a DS record for the zone, but the zone is not signed, so validating resolvers "
    "refuse it.",
    "Remove the DS record at the registrar, or sign the zone with the key that it points at.",
)
KEYS_ON_SOME = Tag(
    "DS11_INCONSISTENT_SIGNED_ZONE",
    ERROR,
    "The parent has a DS record for the zone, but only some name servers have keys: {sides}.",
    LOAD_SIGNED,
    detail_of=("DS07_INCONSISTENT_SIGNED",),
)
WITHOUT_KEYS = Tag(
    "DS11_NS_WITH_UNSIGNED_ZONE",
    WARNING,
    "The zone has no keys at {ns_ip_list}.",
    LOAD_SIGNED,
    detail_of=PARTLY_SIGNED,
)
WITH_KEYS = Tag(
    "DS11_NS_WITH_SIGNED_ZONE",
    NOTICE,
    "The zone has keys at {ns_ip_list}.",
    LOAD_SIGNED,
    detail_of=PARTLY_SIGNED,
)


@case(Judges.DATA, about="DNSKEY", requires=MAY_BE_SIGNED)
async def check(zone: Zone) -> Findings:
    answers = await zone.ds_answers()
    definite = [answer for answer in answers if answer.is_authoritative]
    if answers and not definite:
        yield DS_UNKNOWN()
    if not (with_ds := [answer.server for answer in definite if answer.records]):
        return
    if without := [answer.server for answer in definite if not answer.records]:
        yield DS_ON_SOME()
        yield WITHOUT_DS(ns_ip_list=without)
        yield WITH_DS(ns_ip_list=with_ds)
    for finding in _judge_keys(await key_replies(zone)):
        yield finding


def _judge_keys(replies: Replies) -> Iterator[Finding]:
    with_keys = [server for server, reply in replies if reply.authoritative_records]
    without = [server for server, reply in replies if reply.is_authoritative and not reply.records]
    if with_keys and without:
        yield KEYS_ON_SOME(sides=Sides({"keys": with_keys, "none": without}))
        yield WITHOUT_KEYS(ns_ip_list=without)
        yield WITH_KEYS(ns_ip_list=with_keys)
    elif without:
        yield NO_KEYS()
    elif replies and not with_keys:
        yield KEYS_UNKNOWN()
