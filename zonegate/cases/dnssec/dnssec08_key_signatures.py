"""The zone's key set has valid signatures.

The zone's keys (DNSKEY) are signed by one or more of themselves, and all trust in the zone passes
through those signatures. Each must be within its dates, and be made by a key in the set.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED, signed_answers
from zonegate.cases.dnssec.ds_records import PARTLY_SIGNED
from zonegate.cases.dnssec.validity import (
    CHECK_CLOCK,
    COMMON_ALGORITHM,
    RENEW,
    RESTORE_KEY,
    SIGN_AGAIN,
    SignatureTags,
    findings_of,
    signature_faults,
    signatures_to_verify,
)
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, NOTICE
from zonegate.views.zone import Zone

TAGS = SignatureTags(
    missing=Tag(
        "DS08_MISSING_RRSIG_IN_RESPONSE",
        ERROR,
        "The key set has no signature at {ns_ip_list}.",
        SIGN_AGAIN,
        detail_of=PARTLY_SIGNED,
    ),
    not_yet_valid=Tag(
        "DS08_DNSKEY_RRSIG_NOT_YET_VALID",
        ERROR,
        "The key set's signature by key {keytag} is not valid yet at {ns_ip_list}.",
        CHECK_CLOCK,
        subject=("keytag",),
    ),
    expired=Tag(
        "DS08_DNSKEY_RRSIG_EXPIRED",
        ERROR,
        "The key set's signature by key {keytag} has expired at {ns_ip_list}.",
        RENEW,
        subject=("keytag",),
    ),
    unsupported=Tag(
        "DS08_ALGO_NOT_SUPPORTED_BY_ZM",
        NOTICE,
        "The key set's signature by key {keytag} at {ns_ip_list} uses algorithm {algo_num} "
        "({algo_mnemo}), which zonegate cannot verify.",
        COMMON_ALGORITHM,
        subject=("keytag",),
    ),
    no_key=Tag(
        "DS08_NO_MATCHING_DNSKEY",
        ERROR,
        "The key set is signed by key {keytag}, but there is no such key at {ns_ip_list}.",
        RESTORE_KEY,
        subject=("keytag",),
    ),
    bogus=Tag(
        "DS08_RRSIG_NOT_VALID_BY_DNSKEY",
        ERROR,
        "The key set's signature by key {keytag} is wrong at {ns_ip_list}, as when a key changes "
        "after signing.",
        SIGN_AGAIN,
        subject=("keytag",),
        detail_of=("DS02_DNSKEY_NOT_SIGNED_BY_ANY_DS",),
    ),
)


@case(Judges.DATA, about="DNSKEY", shares=TAGS, requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    faults = (
        (server, fault)
        for server, reply in await signed_answers(zone, "DNSKEY")
        if (keys := reply.records)
        for fault in signature_faults(TAGS, signatures_to_verify(reply), keys, keys)
    )
    for finding in findings_of(faults):
        yield finding
