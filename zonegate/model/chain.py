"""The chain of trust within one zone: from a DS record to a key, and on to the data (RFC 4035)."""

from collections.abc import Iterable, Sequence
from enum import Enum

from zonegate.model.ds import DIGESTS, Ds, points_at
from zonegate.model.names import Name, from_dns, labels
from zonegate.model.records import Record, select
from zonegate.model.signing import Validity, has_expired, is_not_yet_valid, key_tag, verify

# Resolvers take a zone whose DS records have only other algorithms as unsigned (RFC 8624).
VALIDATED_ALGORITHMS = (5, 7, 8, 10, 13, 14, 15, 16)
ZONE_KEY = 0x0100
MOST_SIGNATURES_TRIED = 8


class Break(Enum):
    """Where the chain ends, in words that follow a colon."""

    NO_KEYS = "the zone is not signed"
    NO_MATCHING_KEY = "the zone has none of the keys that the DS records point at"
    KEY_DOES_NOT_SIGN = "the key that the DS record points at is there, and does not sign"
    UNSIGNED = "the records have no signature"
    EXPIRED = "the signatures have expired"
    NOT_YET_VALID = "the signatures are not valid yet"
    BAD_SIGNATURE = "the signatures do not fit the keys and the records"
    NO_ANSWER = "the questions for its keys and signatures get no usable answer"
    NO_PROOF = "the answer lacks the NSEC or NSEC3 records that would prove it"


def usable(records: Iterable[Ds]) -> list[Ds]:
    """The DS records that oblige resolvers to validate."""
    return [
        ds for ds in records if ds.algorithm in VALIDATED_ALGORITHMS and ds.digest_type in DIGESTS
    ]


def zone_keys(section: Iterable[Record], zone: Name) -> list[Record]:
    return [key for key in select(section, "DNSKEY", zone) if key.data.flags & ZONE_KEY]


def signatures_of(section: Iterable[Record], name: Name, rdtype: str) -> list[Record]:
    return [r for r in select(section, "RRSIG", name) if r.text.startswith(f"{rdtype} ")]


def signer_of(signature: Record) -> Name:
    return from_dns(signature.data.signer)


def break_at_keys(anchors: Sequence[Ds], section: Sequence[Record], zone: Name) -> Break | None:
    """One good DS is enough, so another may be published ahead of its key."""
    if not (keys := zone_keys(section, zone)):
        return Break.NO_KEYS
    anchored = [key for key in keys if any(points_at(ds, key) for ds in anchors)]
    if not anchored:
        return Break.NO_MATCHING_KEY
    tags = {key_tag(key) for key in anchored}
    if not any(each.data.key_tag in tags for each in signatures_of(section, zone, "DNSKEY")):
        return Break.KEY_DOES_NOT_SIGN
    result = good_signature(section, zone, "DNSKEY", anchored)
    return result if isinstance(result, Break) else None


def good_signature(
    section: Sequence[Record], name: Name, rdtype: str, keys: Sequence[Record]
) -> Record | Break:
    """A signature in date that one of the keys made of this record set, or why there is none."""
    if not (signatures := signatures_of(section, name, rdtype)):
        return Break.UNSIGNED
    records, found = select(section, rdtype, name), Break.BAD_SIGNATURE
    made_by = {(key.name, key_tag(key)) for key in keys}
    theirs = [each for each in signatures if (signer_of(each), each.data.key_tag) in made_by]
    for signature in theirs[:MOST_SIGNATURES_TRIED]:
        if has_expired(signature):
            found = Break.EXPIRED
        elif is_not_yet_valid(signature):
            found = Break.NOT_YET_VALID
        elif verify(signature, records, keys) is Validity.VALID:
            return signature
    return found


def wildcard_parent(signature: Record) -> Name | None:
    """If a wildcard made the signed records, the name that it stands under."""
    own = labels(signature.name.removeprefix("*."))
    count = signature.data.labels
    return (".".join(own[len(own) - count :]) or ".") if count < len(own) else None
