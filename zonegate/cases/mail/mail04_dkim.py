"""Each DKIM key is well formed, and alone at its name.

A DKIM key (RFC 6376, section 3.6.1) is a TXT record at `SELECTOR._domainkey`. It is long, and often
loses a part on its way into the file; the mail that it signs then fails. An empty `p=` revokes a
key, and is fine. Selectors cannot be listed from outside, so only files are checked.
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
DER_SEQUENCE = 0x30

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
            for finding in _judge(record):
                yield finding


def _judge(record: Record) -> Iterator[Finding]:
    tags, problems = tag_list(joined_text(record))
    kind, key = tags.get("k", "rsa").lower(), "".join(tags.get("p", "").split())
    if "v" in tags and next(iter(tags.items())) != ("v", "DKIM1"):
        problems.append("its version must be v=DKIM1, and come first")
    if "p" not in tags:
        problems.append("it has no p= with the key")
    if kind not in ("rsa", "ed25519"):
        problems.append(f"its key type {kind[:40]!a} is neither rsa nor ed25519")
    elif key and (damage := _damage(kind, key)):
        yield BAD_KEY(at=record, owner=record.name, problem=damage)
    if problems:
        yield SYNTAX_ERROR(at=record, owner=record.name, problem=problems[0] + cut_short(record))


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
