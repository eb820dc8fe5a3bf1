"""IANA's registries of digest and signing algorithms, and what each is good for."""

from enum import Enum, auto
from typing import NamedTuple


class Standing(Enum):
    FINE = auto()
    NOT_RECOMMENDED = auto()
    DEPRECATED = auto()
    OTHER_PURPOSE = auto()
    PRIVATE = auto()
    RESERVED = auto()
    UNASSIGNED = auto()


class Algorithm(NamedTuple):
    standing: Standing
    description: str


_PRIVATE = Algorithm(Standing.PRIVATE, "Private use")
_RESERVED = Algorithm(Standing.RESERVED, "Reserved")
_UNASSIGNED = Algorithm(Standing.UNASSIGNED, "Unassigned")

_DIGESTS = {
    0: Algorithm(Standing.OTHER_PURPOSE, "Reserved"),
    1: Algorithm(Standing.DEPRECATED, "SHA-1"),
    2: Algorithm(Standing.FINE, "SHA-256"),
    3: Algorithm(Standing.DEPRECATED, "GOST R 34.11-94"),
    4: Algorithm(Standing.FINE, "SHA-384"),
    5: Algorithm(Standing.FINE, "GOST R 34.11-2012"),
    6: Algorithm(Standing.FINE, "SM3"),
    253: _PRIVATE,
    254: _PRIVATE,
}
_SIGNING = {
    0: Algorithm(Standing.OTHER_PURPOSE, "Delete DS"),
    1: Algorithm(Standing.DEPRECATED, "RSA/MD5"),
    2: Algorithm(Standing.OTHER_PURPOSE, "Diffie-Hellman"),
    3: Algorithm(Standing.DEPRECATED, "DSA/SHA1"),
    5: Algorithm(Standing.DEPRECATED, "RSA/SHA-1"),
    6: Algorithm(Standing.DEPRECATED, "DSA-NSEC3-SHA1"),
    7: Algorithm(Standing.DEPRECATED, "RSASHA1-NSEC3-SHA1"),
    8: Algorithm(Standing.FINE, "RSA/SHA-256"),
    10: Algorithm(Standing.NOT_RECOMMENDED, "RSA/SHA-512"),
    12: Algorithm(Standing.DEPRECATED, "GOST R 34.10-2001"),
    13: Algorithm(Standing.FINE, "ECDSA Curve P-256 with SHA-256"),
    14: Algorithm(Standing.FINE, "ECDSA Curve P-384 with SHA-384"),
    15: Algorithm(Standing.FINE, "Ed25519"),
    16: Algorithm(Standing.FINE, "Ed448"),
    17: Algorithm(Standing.FINE, "SM2 with SM3"),
    23: Algorithm(Standing.FINE, "GOST R 34.10-2012"),
    252: Algorithm(Standing.OTHER_PURPOSE, "Reserved for Indirect Keys"),
    253: _PRIVATE,
    254: _PRIVATE,
}


def digest_algorithm(number: int) -> Algorithm:
    return _DIGESTS.get(number, _RESERVED if 128 <= number <= 252 else _UNASSIGNED)


def signing_algorithm(number: int) -> Algorithm:
    return _SIGNING.get(number, _UNASSIGNED if 18 <= number <= 122 else _RESERVED)
