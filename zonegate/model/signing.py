"""DNSSEC's computations, done by dnspython and cryptography."""

import time
import warnings
from collections.abc import Sequence
from enum import Enum, auto
from functools import cache, lru_cache
from importlib import import_module
from typing import Any

from zonegate.model.names import Name, absolute, join, to_dns
from zonegate.model.records import Record
from zonegate.model.serial import is_after

# Keys may share a tag. A hostile zone could otherwise have every signature tried on every key.
MOST_KEYS_TRIED = 4

_MNEMONICS = {
    3: "DSA", 4: "RESERVED", 6: "DSA-NSEC3-SHA1", 7: "RSASHA1-NSEC3-SHA1", 9: "RESERVED",
    11: "RESERVED", 12: "ECC-GOST", 0: "DELETE", 17: "SM2SM3", 23: "ECC-GOST12", 255: "RESERVED",
}  # fmt: skip


class Validity(Enum):
    VALID = auto()
    NO_KEY = auto()  # no key has the signature's key tag
    UNSUPPORTED = auto()  # its algorithm cannot be verified here
    BOGUS = auto()


@cache
def library() -> Any:
    """dns.dnssec, which is slow to load and warns of old algorithms as it does."""
    with warnings.catch_warnings(action="ignore"):
        return import_module("dns.dnssec")


def key_tag(key: Record) -> int:
    """Of a DNSKEY or CDNSKEY record."""
    return int(library().key_id(key.data))


def covered_type(rrsig: Record) -> str:
    import dns.rdatatype

    return dns.rdatatype.to_text(rrsig.data.type_covered)


def mnemonic(algorithm: int) -> str:
    """IANA's short name of a signing algorithm."""
    if algorithm in _MNEMONICS:
        return _MNEMONICS[algorithm]
    known = library().Algorithm
    name = str(known.to_text(known.make(algorithm)))
    if name.isdigit():
        return "RESERVED" if algorithm >= 123 else "UNASSIGNED"
    return name


def nsec3_owner(name: Name, zone: Name, parameters: Record) -> Name | None:
    """`parameters` is an NSEC3 or NSEC3PARAM record. None for an unknown hash algorithm."""
    how = parameters.data
    if how.algorithm != 1:
        return None
    return join(library().nsec3_hash(absolute(name), how.salt, how.iterations, 1).lower(), zone)


def has_expired(signature: Record) -> bool:
    return is_after(int(time.time()), signature.data.expiration)


def is_not_yet_valid(signature: Record) -> bool:
    return is_after(signature.data.inception, int(time.time()))


def can_verify(algorithm: int) -> bool:
    return algorithm in (1, 3, 5, 6, 7, 8, 10, 13, 14, 15, 16)


def verify(signature: Record, records: Sequence[Record], keys: Sequence[Record]) -> Validity:
    """Whether one of the keys made this signature of the record set. Its dates are not judged."""
    candidates = [key for key in keys if key_tag(key) == signature.data.key_tag]
    if not candidates:
        return Validity.NO_KEY
    if not can_verify(signature.data.algorithm):
        return Validity.UNSUPPORTED
    signed = tuple(record.data for record in records)
    tried = (
        _is_genuine(signature.name, signature.data, signed, key.name, key.data)
        for key in candidates[:MOST_KEYS_TRIED]
    )
    return Validity.VALID if signed and any(tried) else Validity.BOGUS


@lru_cache(maxsize=4096)  # every server sends the same signature, and several cases verify it
def _is_genuine(owner: Name, rrsig: Any, signed: tuple[Any, ...], zone: Name, key: Any) -> bool:
    import dns.rdataset

    dnssec = library()
    keys = {to_dns(zone): dns.rdataset.from_rdata(0, key)}
    try:
        rrset = (to_dns(owner), dns.rdataset.from_rdata_list(0, signed))
        with warnings.catch_warnings(action="ignore"):
            dnssec.validate_rrsig(
                rrset, rrsig, keys, None, rrsig.inception, dnssec.allow_all_policy
            )
    except Exception:  # a malformed key fails in many ways, and signs nothing in any of them
        return False
    return True
