"""DS records, held without dnspython, which refuses a digest of the wrong length."""

import re
from typing import NamedTuple

from zonegate.model.names import to_dns
from zonegate.model.records import Record
from zonegate.model.signing import key_tag

DIGESTS = {1: "sha1", 2: "sha256", 4: "sha384"}


class Ds(NamedTuple):
    keytag: int
    algorithm: int
    digest_type: int
    digest: bytes

    def __str__(self) -> str:
        return f"{self.keytag},{self.algorithm},{self.digest_type},{self.digest.hex().upper()}"


def ds_of(record: Record) -> Ds:
    """From a DS or CDS record, even a malformed one."""
    octets = record.data.to_wire().ljust(4, b"\0")
    return Ds(int.from_bytes(octets[:2]), octets[2], octets[3], octets[4:])


def points_at(ds: Ds, key: Record) -> bool:
    """The digest is compared if it is of a type that can be computed here."""
    if (ds.keytag, ds.algorithm) != (key_tag(key), key.data.algorithm):
        return False
    if ds.digest_type not in DIGESTS:
        return True
    import hashlib  # slow to load

    digested = to_dns(key.name).to_digestable() + key.data.to_wire()
    return hashlib.new(DIGESTS[ds.digest_type], digested).digest() == ds.digest


def parse_ds(text: str) -> Ds:
    """Read KEYTAG,ALGORITHM,TYPE,DIGEST."""
    fields = re.fullmatch(
        r"(\d{1,5}),(\d{1,3}),(\d{1,3}),((?:[0-9a-fA-F]{2})+)", text.replace(" ", ""), re.ASCII
    )
    if not fields or int(fields[1]) > 65535 or max(int(fields[2]), int(fields[3])) > 255:
        raise ValueError(
            f"{text[:100]!r} is not a DS; write KEYTAG,ALGORITHM,TYPE,DIGEST with the digest in "
            'hexadecimal and quotes around it all, like "12345,13,2,9F86D081..."'
        )
    return Ds(int(fields[1]), int(fields[2]), int(fields[3]), bytes.fromhex(fields[4]))
