"""Names, times and types, as a zone file spells them."""

import re
from functools import lru_cache

from zonegate.formats.master.entries import unquoted
from zonegate.model.edits import Edit
from zonegate.model.errors import unknown
from zonegate.model.loading import Defect
from zonegate.model.names import LONGEST_NAME, Name, from_dns, join, to_dns
from zonegate.model.records import EVERYDAY_TYPES

LARGEST = 2**32 - 1

_PLAIN_NAME = re.compile(r"(?:[\w*/-]{1,63}+(?:\.|\Z))++", re.ASCII).fullmatch
_SECONDS = {"w": 604800, "d": 86400, "h": 3600, "m": 60, "s": 1}
# Types that BIND knows, and some versions of dnspython do not.
_MORE_TYPES = {
    "EID": 31, "NIMLOC": 32, "ATMA": 34, "SINK": 40, "RKEY": 57, "TALINK": 58, "DSYNC": 66,
    "HHIT": 67, "BRID": 68, "UINFO": 100, "UID": 101, "GID": 102, "DOA": 259,
}  # fmt: skip


class BadField(ValueError):
    """Says what is wrong, and the mend. `word` is the word at fault, if one is."""

    def __init__(
        self,
        text: str,
        word: str | None = None,
        defect: Defect = Defect.SYNTAX,
        *,
        mend: Edit | None = None,
    ) -> None:
        super().__init__(text)
        self.mend = mend
        self.defect = defect
        self.word = word


def quote(word: str) -> str:
    return f"'{word[:60]}...'" if len(word) > 60 else f"'{word}'"


def read_name(word: str, origin: Name) -> Name:
    if _PLAIN_NAME(word):
        name = word.lower()
        name = name[:-1] if name[-1] == "." else join(name, origin)
        if len(name) <= LONGEST_NAME:
            return name
    if word == "@":
        return origin
    import dns.exception
    import dns.name

    try:
        return from_dns(dns.name.from_text(unquoted(word)[:1100].encode(), to_dns(origin)))
    except (dns.exception.DNSException, ValueError, ArithmeticError) as error:
        mends = {
            dns.name.EmptyLabel: "remove the dot at its start, or one of two dots in a row",
            dns.name.LabelTooLong: "a part between dots may have 63 characters at most",
            dns.name.NameTooLong: "with the origin added it may have 253 characters at most",
        }
        mend = next((m for kind, m in mends.items() if isinstance(error, kind)), "check each \\")
        raise BadField(f"{quote(word)} is not a domain name; {mend}", word) from None


def read_number(word: str, what: str, largest: int) -> int:
    if not (word.isdigit() and len(word) < 100 and int(word) <= largest):
        defect = Defect.NUMBER_TOO_LARGE if word.isdigit() and len(word) < 11 else Defect.SYNTAX
        raise BadField(
            f"the {what} {quote(word)} must be a number from 0 to {largest}", word, defect
        )
    return int(word)


@lru_cache(maxsize=1024)
def read_seconds(word: str) -> int:
    if len(word) < 64 and re.fullmatch(r"\d+|(\d+[wdhms])+", word.lower()):
        parts = re.findall(r"(\d+)(\D?)", word.lower())
        if (seconds := sum(int(n) * _SECONDS.get(unit, 1) for n, unit in parts)) <= LARGEST:
            return seconds
    mend = f"write up to {LARGEST} seconds, or use units as in 1h30m, 2d or 1w"
    raise BadField(f"{quote(word)} is not a time; {mend}", word)


@lru_cache(maxsize=1024)
def read_type(word: str) -> str:
    if word.upper() in EVERYDAY_TYPES:
        return word.upper()
    import dns.exception
    import dns.rdatatype

    try:
        code = _MORE_TYPES.get(word.upper()) or dns.rdatatype.from_text(word[:20])
    except (dns.exception.DNSException, ValueError):
        mend = "a record reads NAME [TTL] [IN] TYPE DATA, and a comment starts with ;"
        raise BadField(unknown("record type", word, EVERYDAY_TYPES, mend), word) from None
    if code in (0, 3, 4, 41) or 128 <= code <= 255:
        raise BadField(f"a zone cannot hold a record of type {word}; remove it", word)
    name = next((name for name, number in _MORE_TYPES.items() if number == code), None)
    return name or dns.rdatatype.to_text(dns.rdatatype.RdataType.make(code))
