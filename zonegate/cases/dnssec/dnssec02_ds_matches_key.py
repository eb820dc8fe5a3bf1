"""The parent's DS records point at keys that sign the zone's key set.

Validating resolvers trust a zone through a chain: a DS record in the parent matches one of the
zone's keys (DNSKEY), and that key signs all the keys. If no DS leads through both links, they
refuse every answer from the zone. A digest of a type other than SHA-1, SHA-256 or SHA-384 is not
compared.
"""

from collections.abc import Iterable, Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED, signed_answers
from zonegate.cases.dnssec.validity import (
    COMMON_ALGORITHM,
    SIGN_AGAIN,
    Fault,
    findings_of,
    signatures_to_verify,
)
from zonegate.model.ds import DIGESTS, Ds, points_at
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, NOTICE, WARNING
from zonegate.model.records import Record
from zonegate.model.signing import MOST_KEYS_TRIED, Validity, key_tag, verify
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

ZONE_FLAG = 0x0100
SEP_FLAG = 0x0001

NO_KEY_FOR_ANY = Tag(
    "DS02_NO_VALID_DNSKEY_FOR_ANY_DS",
    ERROR,
    "No DS record of the parent points at a usable key at {ns_ip_list}, so validating resolvers "
    "refuse the zone.",
    "Put back the key that the DS points at, or give the registrar the DS of the current key.",
)
NOT_SIGNED_BY_ANY = Tag(
    "DS02_DNSKEY_NOT_SIGNED_BY_ANY_DS",
    ERROR,
    "No key that a DS record points at has a verified signature on the key set at {ns_ip_list}, "
    "so the chain of trust is broken.",
    "Sign the DNSKEY records with a key that has a DS, or give the registrar the DS of the key "
    "that signs them.",
)
NO_KEY = Tag(
    "DS02_NO_DNSKEY_FOR_DS",
    WARNING,
    "The parent has a DS record for key {keytag}, but there is no such key at {ns_ip_list}.",
    "Unless a change of keys is under way, remove that DS at the registrar.",
    subject=("keytag",),
    detail_of=(NO_KEY_FOR_ANY.name,),
)
MISMATCH = Tag(
    "DS02_NO_MATCH_DS_DNSKEY",
    ERROR,
    "The digest or algorithm in the DS record for key {keytag} does not fit that key at "
    "{ns_ip_list}.",
    "Make the DS again from the key, and give all of it to the registrar in place of this one.",
    subject=("keytag",),
)
NOT_ZONE_KEY = Tag(
    "DS02_DNSKEY_NOT_FOR_ZONE_SIGNING",
    ERROR,
    "A DS record points at key {keytag}, whose flags at {ns_ip_list} forbid it to sign the zone.",
    "Use a key with the flags 257, and give its DS to the registrar.",
    subject=("keytag",),
    detail_of=(NO_KEY_FOR_ANY.name,),
)
NOT_SEP = Tag(
    "DS02_DNSKEY_NOT_SEP",
    NOTICE,
    "A DS record points at key {keytag}, which is not marked as a key-signing key at {ns_ip_list}.",
    "Make sure that the DS is for the intended key, which normally has the flags 257.",
    subject=("keytag",),
)
NO_SIGNATURE = Tag(
    "DS02_NO_MATCHING_DNSKEY_RRSIG",
    WARNING,
    "A DS record points at key {keytag}, which does not sign the key set at {ns_ip_list}.",
    "Unless a change of keys is under way, sign the DNSKEY records with it or remove its DS.",
    subject=("keytag",),
    detail_of=(NOT_SIGNED_BY_ANY.name, "DS02_RRSIG_NOT_VALID_BY_DNSKEY"),
)
UNSUPPORTED = Tag(
    "DS02_ALGO_NOT_SUPPORTED_BY_ZM",
    NOTICE,
    "Key {keytag} at {ns_ip_list} has a DS, but zonegate cannot verify its algorithm, {algo_num} "
    "({algo_mnemo}).",
    COMMON_ALGORITHM,
    subject=("keytag",),
    detail_of=(NOT_SIGNED_BY_ANY.name, "DS08_ALGO_NOT_SUPPORTED_BY_ZM"),
)
BOGUS = Tag(
    "DS02_RRSIG_NOT_VALID_BY_DNSKEY",
    ERROR,
    "Key {keytag} has a DS, but its signature on the key set is wrong at {ns_ip_list}.",
    SIGN_AGAIN,
    subject=("keytag",),
    detail_of=(NOT_SIGNED_BY_ANY.name, "DS08_RRSIG_NOT_VALID_BY_DNSKEY"),
)


@case(Judges.DATA, about="DNSKEY", requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    if not (in_parent := await zone.ds()):
        return
    faults = [
        (server, fault)
        for server, reply in await signed_answers(zone, "DNSKEY")
        if reply.records and reply.edns and reply.edns.dnssec_ok
        for fault in _chain_faults(in_parent, reply)
    ]
    if any(fault.tag is NO_KEY_FOR_ANY for _, fault in faults):
        faults = [(server, fault) for server, fault in faults if fault.tag is not NOT_SIGNED_BY_ANY]
    for finding in findings_of(faults):
        yield finding


def _chain_faults(in_parent: Iterable[Ds], reply: Reply) -> Iterator[Fault]:
    keys = reply.records
    by_tag = group((key_tag(key), key) for key in keys)
    anchored: set[Record] = set()
    for ds in in_parent:
        if ds.keytag not in by_tag:
            yield Fault(NO_KEY, keys[0], ds.keytag)
            continue
        key = _meant_key(ds, by_tag[ds.keytag])
        yield from _key_faults(ds, key)
        if key.data.flags & ZONE_FLAG:
            anchored.add(key)

    signatures = signatures_to_verify(reply)
    failures = [_signing_fault(key, signatures, keys) for key in keys if key in anchored]
    for failure in filter(None, failures):
        yield failure
        if failure.tag is BOGUS:  # a wrong signature leaves the key without a matching one too
            yield failure._replace(tag=NO_SIGNATURE)
    if all(failures):
        yield Fault(NOT_SIGNED_BY_ANY if anchored else NO_KEY_FOR_ANY, keys[0])


def _meant_key(ds: Ds, same_tag: list[Record]) -> Record:
    return next((key for key in same_tag[:MOST_KEYS_TRIED] if points_at(ds, key)), same_tag[0])


def _key_faults(ds: Ds, key: Record) -> Iterator[Fault]:
    if ds.digest_type in DIGESTS and not points_at(ds, key):
        yield Fault(MISMATCH, key, ds.keytag)
    if not key.data.flags & ZONE_FLAG:
        yield Fault(NOT_ZONE_KEY, key, ds.keytag)
    elif not key.data.flags & SEP_FLAG:
        yield Fault(NOT_SEP, key, ds.keytag)


def _signing_fault(key: Record, signatures: list[Record], keys: list[Record]) -> Fault | None:
    """Why this key does not vouch for the key set; None if it does."""
    keytag = key_tag(key)
    own = [signature for signature in signatures if signature.data.key_tag == keytag]
    verdicts = {verify(signature, keys, [key]): signature for signature in own}
    if Validity.VALID in verdicts:
        return None
    if not own:
        return Fault(NO_SIGNATURE, key, keytag)
    if unsupported := verdicts.get(Validity.UNSUPPORTED):
        return Fault(UNSUPPORTED, key, keytag, unsupported.data.algorithm)
    return Fault(BOGUS, own[0], keytag)
