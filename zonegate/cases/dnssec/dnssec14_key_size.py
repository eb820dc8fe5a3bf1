"""RSA keys have a permitted and safe size.

Each RSA algorithm has a least and a greatest key size, and resolvers may refuse a key outside
them. A key of fewer than 2048 bits is permitted, but too easy to break. Keys of other algorithms
have a fixed size.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED
from zonegate.model.findings import Finding, Given, Tag
from zonegate.model.levels import DEBUG, ERROR, INFO, WARNING
from zonegate.model.records import Record
from zonegate.model.signing import key_tag
from zonegate.net.messages import DNSSEC
from zonegate.views.zone import Zone

# Each algorithm's description, and its least size in bits.
RSA = {
    5: ("RSA/SHA-1", 512),
    7: ("RSASHA1-NSEC3-SHA1", 512),
    8: ("RSA/SHA-256", 512),
    10: ("RSA/SHA-512", 1024),
}
RECOMMENDED = 2048
GREATEST = 4096

NEW_KEY = "Roll over to an RSA key of 2048 bits, or to algorithm 13 (ECDSAP256SHA256)."
TOO_SMALL = Tag(
    "DNSKEY_TOO_SMALL_FOR_ALGO",
    ERROR,
    "Key {keytag} has {keysize} bits, but algorithm {algo_num} ({algo_descr}) needs at least "
    "{keysizemin}.",
    NEW_KEY,
    subject=("keytag",),
)
WEAK = Tag(
    "DNSKEY_SMALLER_THAN_REC",
    WARNING,
    "Key {keytag} has {keysize} bits, fewer than the {keysizerec} recommended for algorithm "
    "{algo_num} ({algo_descr}).",
    NEW_KEY,
    subject=("keytag",),
)
TOO_LARGE = Tag(
    "DNSKEY_TOO_LARGE_FOR_ALGO",
    ERROR,
    "Key {keytag} has {keysize} bits, but algorithm {algo_num} ({algo_descr}) allows at most "
    "{keysizemax}.",
    NEW_KEY,
    subject=("keytag",),
)
NO_KEYS = Tag(
    "NO_RESPONSE_DNSKEY",
    ERROR,
    "The answer from {ns} holds no DNSKEY record.",
    "Turn DNSSEC on there, and see that the signed zone is loaded.",
    detail_of=(
        "DS07_NOT_SIGNED",
        "DS07_INCONSISTENT_SIGNED",
        "DS05_SERVER_NO_DNSSEC",
        "DS10_SERVER_NO_DNSSEC",
    ),
)
NO_RESPONSE = Tag("NO_RESPONSE", DEBUG, "No answer to the DNSKEY question from {ns}.")
FINE = Tag("KEY_SIZE_OK", INFO, "No key is too small or too large.")


@case(Judges.DATA, asks="DNSKEY", requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    replies = await zone.ask_all("DNSKEY", edns=DNSSEC)
    for server, reply in replies:
        if not reply:
            yield NO_RESPONSE(ns=server)
    keys = {key.text: key for _, reply in replies for key in reply.records}
    faults = [NO_KEYS(ns=server) for server, reply in replies if reply and not reply.records]
    faults += [fault for text in sorted(keys) for fault in _judge(keys[text])]
    for fault in faults:
        yield fault
    if keys and not faults:
        yield FINE()


def _judge(key: Record) -> Iterator[Finding]:
    if key.data.algorithm not in RSA:
        return
    description, least = RSA[key.data.algorithm]
    size = _modulus_bits(key.data.key)
    args: dict[str, Given] = {
        "keytag": key_tag(key),
        "keysize": size,
        "algo_num": key.data.algorithm,
        "algo_descr": description,
    }
    if size < least:
        yield TOO_SMALL(key, **args, keysizemin=least)
    elif size < RECOMMENDED:
        yield WEAK(key, **args, keysizerec=RECOMMENDED)
    elif size > GREATEST:
        yield TOO_LARGE(key, **args, keysizemax=GREATEST)


def _modulus_bits(key: bytes) -> int:
    """The modulus follows the exponent, whose length takes one octet or three (RFC 3110)."""
    short_length = int.from_bytes(key[:1])
    start = 1 + short_length if short_length else 3 + int.from_bytes(key[1:3])
    return int.from_bytes(key[start:]).bit_length()
