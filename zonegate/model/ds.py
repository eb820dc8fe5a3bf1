"""DS records, held without dnspython, which refuses a digest of the wrong length."""

import re
from typing import NamedTuple


class Ds(NamedTuple):
    keytag: int
    algorithm: int
    digest_type: int
    digest: bytes

    def __str__(self) -> str:
        return f"{self.keytag},{self.algorithm},{self.digest_type},{self.digest.hex().upper()}"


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
