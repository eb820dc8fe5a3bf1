"""Each DKIM key is well formed, and alone at its name.

A DKIM key (RFC 6376, section 3.6.1) is a TXT record at `SELECTOR._domainkey`. It is long, and often
loses a part on its way into the file; the mail that it signs then fails. An empty `p=` revokes a
key, and is fine. Receivers must not trust an RSA key of under 1,024 bits (RFC 8301). Selectors
cannot be listed from outside, so only files are checked.
"""

import base64
from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.mail.texts import by_owner, cut_short, tag_list
from zonegate.model.findings import Explains, Finding, Tag, higher
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import Record, joined_text
from zonegate.views.file import FileZone

ED25519_SIZE = 32
FEWEST_BITS = 1024

SYNTAX_ERROR = Tag(
    "DKIM_SYNTAX_ERROR",
    ERROR,
    "Receivers cannot use the DKIM key at {owner}: {problem}.",
    'Copy the record again from the mail provider. It reads like `"v=DKIM1; k=rsa; p=MIIB..."`.',
    subject=("owner",),
    detail_of=("DKIM_MULTIPLE_RECORDS",),
    explains=Explains.RECORD,
)
BAD_KEY = Tag(
    "DKIM_BAD_KEY",
    WARNING,
    "The DKIM key at {owner} is damaged: {problem}.",
    "Copy all of it again. A long key is split into several quoted strings of one record.",
    subject=("owner",),
    detail_of=("DKIM_MULTIPLE_RECORDS", SYNTAX_ERROR.name),
)
SHORT_KEY = Tag(
    "DKIM_KEY_TOO_SHORT",
    WARNING,
    "The DKIM key at {owner} has {bits} bits, and receivers ignore one with fewer than {limit}.",
    "Make a key of 2048 bits at the mail server or provider, and publish that.",
    subject=("owner",),
    detail_of=("DKIM_MULTIPLE_RECORDS", SYNTAX_ERROR.name),
)
MULTIPLE = Tag(
    "DKIM_MULTIPLE_RECORDS",
    ERROR,
    "{owner} has {count} TXT records, and receivers may take any one of them for the key.",
    "Keep one. If they are parts of one long key, make them quoted strings of a single record.",
    subject=("owner",),
    worse=higher("count"),
    explains=Explains.RECORD,
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    # Names like _adsp._domainkey hold no key.
    keys = [r for r in await zone.records("TXT") if "._domainkey." in r.name and r.name[0] != "_"]
    for owner, records in by_owner(keys, bool).items():
        if len(records) > 1:
            yield MULTIPLE(at=records[::-1], owner=owner, count=len(records))
        for record in records:
            for finding in _judge(zone, record):
                yield finding


def _judge(zone: FileZone, record: Record) -> Iterator[Finding]:
    tags, problems = tag_list(joined_text(record))
    kind, key = tags.get("k", "rsa").lower(), "".join(tags.get("p", "").split())
    if "v" in tags and next(iter(tags.items())) != ("v", "DKIM1"):
        problems.append("its version must be v=DKIM1, and come first")
    if "p" not in tags:
        problems.append("it has no p= with the key")
    if kind not in ("rsa", "ed25519"):
        problems.append(f"its key type {kind[:40]!a} is neither rsa nor ed25519")
    elif key:
        yield from _judge_key(record, kind, key)
    if problems:
        problem = problems[0] + cut_short(zone, record)
        yield SYNTAX_ERROR(at=record, owner=record.name, problem=problem)


def _judge_key(record: Record, kind: str, key: str) -> Iterator[Finding]:
    try:
        octets = _decoded(key)
        if kind == "rsa" and (bits := _rsa_bits(octets)) < FEWEST_BITS:
            yield SHORT_KEY(at=record, owner=record.name, bits=bits, limit=FEWEST_BITS)
        if kind == "ed25519" and len(octets) != ED25519_SIZE:
            raise ValueError(f"it has {len(octets)} octets, and not {ED25519_SIZE}")
    except ValueError as damage:
        yield BAD_KEY(at=record, owner=record.name, problem=str(damage))


def _decoded(key: str) -> bytes:
    bare = key.rstrip("=")
    try:
        return base64.b64decode(bare + "=" * (-len(bare) % 4), validate=True)
    except ValueError:
        raise ValueError("it is not base64") from None


def _rsa_bits(octets: bytes) -> int:
    # These are slow to load, and most zones have no key.
    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives.asymmetric.rsa import RSAPublicKey
    from cryptography.hazmat.primitives.serialization import load_der_public_key

    try:
        key = load_der_public_key(octets)
    except (ValueError, UnsupportedAlgorithm):
        raise ValueError("a part of it is missing or changed, or too much is there") from None
    if not isinstance(key, RSAPublicKey):
        raise ValueError("it is not an RSA key")
    return key.key_size
