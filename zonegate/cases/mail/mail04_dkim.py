"""Each DKIM key is well formed, and alone at its name.

A DKIM key (RFC 6376, section 3.6.1) is a TXT record at `SELECTOR._domainkey`. It is long, and often
loses a part on its way into the file; the mail that it signs then fails. An empty `p=` revokes a
key, and is fine. Selectors cannot be listed from outside, so only files are checked.
"""

import base64

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.mail.texts import by_owner, cut_short, tag_list
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import joined_text
from zonegate.views.file import FileZone

ED25519_SIZE = 32
DER_SEQUENCE = 0x30

SYNTAX_ERROR = Tag(
    "DKIM_SYNTAX_ERROR",
    ERROR,
    "Receivers cannot use the DKIM key at {owner}: {problem}.",
    'Copy the record again from the mail provider. It reads like `"v=DKIM1; k=rsa; p=MIIB..."`.',
)
BAD_KEY = Tag(
    "DKIM_BAD_KEY",
    WARNING,
    "The DKIM key at {owner} is damaged: {problem}.",
    "Copy all of it again. A long key is split into several quoted strings of one record.",
)
MULTIPLE = Tag(
    "DKIM_MULTIPLE_RECORDS",
    ERROR,
    "{owner} has {count} TXT records, and receivers may take any one of them for the key.",
    "Keep one. If they are parts of one long key, make them quoted strings of a single record.",
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    # Names like _adsp._domainkey hold no key.
    keys = [r for r in await zone.records("TXT") if "._domainkey." in r.name and r.name[0] != "_"]
    for owner, records in by_owner(keys, bool).items():
        if len(records) > 1:
            yield MULTIPLE(at=records[::-1], owner=owner, count=len(records))
            continue
        try:
            kind, key = _read(joined_text(records[0]))
        except ValueError as error:
            yield SYNTAX_ERROR(at=records, owner=owner, problem=f"{error}{cut_short(records[0])}")
            continue
        if key and (problem := _damage(kind, key)):
            yield BAD_KEY(at=records, owner=owner, problem=problem)


def _read(text: str) -> tuple[str, str]:
    tags = tag_list(text)
    if "v" in tags and next(iter(tags.items())) != ("v", "DKIM1"):
        raise ValueError("its version must be v=DKIM1, and come first")
    if "p" not in tags:
        raise ValueError("it has no p= with the key")
    if (kind := tags.get("k", "rsa").lower()) not in ("rsa", "ed25519"):
        raise ValueError(f"its key type {kind[:40]!a} is neither rsa nor ed25519")
    return kind, "".join(tags["p"].split())


def _damage(kind: str, key: str) -> str | None:
    try:
        octets = base64.b64decode(
            key.rstrip("=") + "=" * (-len(key.rstrip("=")) % 4), validate=True
        )
    except ValueError:
        return "it is not base64"
    if kind == "ed25519":
        return None if len(octets) == ED25519_SIZE else f"it has {len(octets)} octets, and not 32"
    if len(octets) < 4 or octets[0] != DER_SEQUENCE:
        return "it is not an RSA key"
    # The key's first octets give its own length.
    extra = max(octets[1] - 0x80, 0)
    size = 2 + extra + (int.from_bytes(octets[2 : 2 + extra]) if extra else octets[1])
    return None if size == len(octets) else "a part of it is missing, or too much is there"
