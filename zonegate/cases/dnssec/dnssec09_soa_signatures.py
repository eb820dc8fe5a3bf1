"""The zone's SOA record has valid signatures.

The SOA comes with every answer that says that something does not exist, and it changes with each
version of the zone, so it shows whether signing works. Each of its signatures must be within its
dates, and be made by one of the zone's keys.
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
from zonegate.net.tasks import together
from zonegate.views.zone import Zone

TAGS = SignatureTags(
    missing=Tag(
        "DS09_MISSING_RRSIG_IN_RESPONSE",
        ERROR,
        "The zone has keys, but its SOA record has no signature at {ns_ip_list}.",
        SIGN_AGAIN,
        detail_of=(*PARTLY_SIGNED, "DS08_MISSING_RRSIG_IN_RESPONSE"),
    ),
    not_yet_valid=Tag(
        "DS09_SOA_RRSIG_NOT_YET_VALID",
        ERROR,
        "The SOA's signature by key {keytag} is not valid yet at {ns_ip_list}.",
        CHECK_CLOCK,
        subject=("keytag",),
        detail_of=("DS08_DNSKEY_RRSIG_NOT_YET_VALID",),
    ),
    expired=Tag(
        "DS09_SOA_RRSIG_EXPIRED",
        ERROR,
        "The SOA's signature by key {keytag} has expired at {ns_ip_list}.",
        RENEW,
        subject=("keytag",),
        detail_of=("DS08_DNSKEY_RRSIG_EXPIRED",),
    ),
    unsupported=Tag(
        "DS09_ALGO_NOT_SUPPORTED_BY_ZM",
        NOTICE,
        "The SOA's signature by key {keytag} at {ns_ip_list} uses algorithm {algo_num} "
        "({algo_mnemo}), which zonegate cannot verify.",
        COMMON_ALGORITHM,
        subject=("keytag",),
        detail_of=("DS08_ALGO_NOT_SUPPORTED_BY_ZM",),
    ),
    no_key=Tag(
        "DS09_NO_MATCHING_DNSKEY",
        ERROR,
        "The SOA is signed by key {keytag}, but there is no such key at {ns_ip_list}.",
        RESTORE_KEY,
        subject=("keytag",),
        detail_of=("DS08_NO_MATCHING_DNSKEY",),
    ),
    bogus=Tag(
        "DS09_RRSIG_NOT_VALID_BY_DNSKEY",
        ERROR,
        "The SOA's signature by key {keytag} is wrong at {ns_ip_list}, as when the serial changes "
        "after signing.",
        SIGN_AGAIN,
        subject=("keytag",),
    ),
)


@case(Judges.DATA, about="SOA", shares=TAGS, requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    dnskeys, soas = await together(signed_answers(zone, t) for t in ("DNSKEY", "SOA"))
    keys = {server: reply.records for server, reply in dnskeys if reply.records}
    faults = (
        (server, fault)
        for server, reply in soas
        if server in keys and (soa := reply.records[:1])
        for fault in signature_faults(TAGS, signatures_to_verify(reply), soa, keys[server])
    )
    for finding in findings_of(faults):
        yield finding
