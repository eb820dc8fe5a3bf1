"""A record's data, from its words to the one spelling that `Record.text` has."""

import re
import socket
import struct
from collections.abc import Callable
from functools import lru_cache

from zonegate.formats.master.entries import unquoted
from zonegate.formats.master.fields import (
    LARGEST,
    BadField,
    quote,
    read_name,
    read_number,
    read_seconds,
)
from zonegate.model.loading import Defect
from zonegate.model.names import Name, absolute, to_dns
from zonegate.model.records import canonical_text

EXAMPLES = {
    "A": "192.0.2.1",
    "AAAA": "2001:db8::1",
    "CAA": '0 issue "ca.example"',
    "CNAME": "host.example.org.",
    "DNAME": "example.org.",
    "DS": "12345 13 2 9F86D081...",
    "HTTPS": "1 . alpn=h2",
    "MX": "10 mail.example.org.",
    "NS": "ns1.example.org.",
    "PTR": "host.example.org.",
    "SOA": "ns1.example.org. hostmaster.example.org. 2027010101 4h 1h 2w 1h",
    "SRV": "10 5 443 host.example.org.",
    "TXT": '"some text"',
}
# Where the names stand among the words of these types.
NAME_FIELDS = {
    "NS": (0,), "CNAME": (0,), "DNAME": (0,), "PTR": (0,), "MX": (1,), "SRV": (3,), "SOA": (0, 1),
    "HTTPS": (1,), "SVCB": (1,),
}  # fmt: skip

# Old types that dnspython lacks: some have the format of another type, the rest a simple shape.
_SAME_FORMAT = {
    "MB": "PTR", "MG": "PTR", "MR": "PTR", "MINFO": "RP", "TALINK": "RP", "TA": "DS",
    "RKEY": "DNSKEY", "KEY": "DNSKEY", "SIG": "RRSIG",
}  # fmt: skip
_BASE64 = r"[A-Za-z0-9+/= ]+"
_SHAPES = {
    "A6": r"\d{1,3}( \S+){1,2}",
    "ATMA": r"\+[\d.]+|[\da-fA-F.]+",
    "BRID": _BASE64,
    "DOA": rf'\d+ \d+ \d+ (".*"|\S+) (-|{_BASE64})',
    "EID": r"[\da-fA-F ]+",
    "HHIT": _BASE64,
    "NIMLOC": r"[\da-fA-F ]+",
    "NXT": r"\S+( [\w-]+)*",
    "SINK": rf"\d+ \d+ \d+( {_BASE64})?",
}
_OCTET = r"(?:1[0-9]?+[0-9]?+|2(?:[0-4][0-9]?+|5[0-5]?+|[6-9])?+|[3-9][0-9]?+|0)"
IPV4 = r"\.".join([_OCTET] * 4)
_IPV4 = re.compile(IPV4).fullmatch
_ESCAPE = re.compile(r"\\(\d{3}|.)")
_REFUSALS = (ValueError, ArithmeticError, struct.error, LookupError)
# For each type with a digest: the places of its algorithm and of itself, and the octets of each.
_DIGESTS = {
    **dict.fromkeys(("DS", "CDS", "DLV"), (2, 3, {"1": 20, "2": 32, "4": 48})),
    **dict.fromkeys(("TLSA", "SMIMEA"), (2, 3, {"1": 32, "2": 64})),
    "SSHFP": (1, 2, {"1": 20, "2": 32}),
    "ZONEMD": (2, 3, {"1": 48, "2": 64}),
}


def read_data(rdtype: str, words: list[str], origin: Name) -> str:
    if rdtype in _DIGESTS and words[:1] != ["\\#"]:
        _require_whole_digest(rdtype, words)
    reader = _READERS.get(rdtype)
    if reader is None or words[:1] == ["\\#"]:
        return _through_dnspython(rdtype, tuple(words), origin)
    count, read = reader
    if not words or (count and len(words) != count):
        extra = words[count] if len(words) > count else None
        fault = f"has too much, from {quote(extra)} on" if extra else "is not complete"
        raise BadField(f"the {rdtype} record {fault}; {_like(rdtype)}", extra)
    text = read(words, origin)
    return _through_dnspython(rdtype, tuple(words), origin) if "\\" in text else text


def _require_whole_digest(rdtype: str, words: list[str]) -> None:
    algorithm, start, sizes = _DIGESTS[rdtype]
    digest = "".join(words[start:])
    if not re.fullmatch(r"([\da-fA-F]{2})+", digest) or not words[0].isdigit():
        return
    if (expected := 2 * sizes.get(words[algorithm], len(digest) // 2)) != len(digest):
        is_of_certificate = rdtype in ("TLSA", "SMIMEA")
        raise BadField(
            f"the digest of the {rdtype} record has {len(digest)} characters, and must have "
            f"{expected}; copy all of it again from where it came from",
            words[start],
            Defect.CERTIFICATE_DIGEST_LENGTH if is_of_certificate else Defect.DIGEST_LENGTH,
        )


def split_long_text(words: list[str]) -> list[str]:
    """Into strings of 255 octets, as some servers do by themselves."""
    if all(len(word) <= 255 for word in words):
        return words
    split = (re.findall(r"(?:\\\d{3}|\\.|.){1,255}", unquoted(word)) or [""] for word in words)
    return [f'"{part}"' for parts in split for part in parts]


def _like(rdtype: str) -> str:
    if rdtype in EXAMPLES:
        return f"write it like `{rdtype} {EXAMPLES[rdtype]}`"
    return "copy the record again from where it came from"


def _ipv4(words: list[str], _: Name) -> str:
    if _IPV4(words[0]):
        return words[0]
    raise _not_an_address(words[0], "IPv4", "write four numbers from 0 to 255, like 192.0.2.1")


def _ipv6(words: list[str], _: Name) -> str:
    if text := ipv6_text(words[0]):
        return text
    raise _not_an_address(words[0], "IPv6", "write it like 2001:db8::1")


def ipv6_text(word: str) -> str | None:
    try:
        packed = socket.inet_pton(socket.AF_INET6, word)
    except OSError:
        return None
    text = socket.inet_ntop(socket.AF_INET6, packed)
    # Systems differ in how they spell a single zero group, and an IPv4 address inside.
    if "." not in text and packed[0] and text.count(":") < 7:
        return text
    import dns.ipv6

    return dns.ipv6.inet_ntoa(packed)


def _not_an_address(word: str, family: str, mend: str) -> BadField:
    if family == "IPv4" and word.count(":") > 1:
        mend = "an IPv6 address needs the type AAAA"
    elif _IPV4(word):
        mend = "an IPv4 address needs the type A"
    elif re.fullmatch(r"[\w.-]+\.[A-Za-z]{2,63}\.?", word[:300]):
        mend = "to point at another name, use the type CNAME"
    return BadField(f"{quote(word)} is not an {family} address; {mend}", word)


def _name(word: str, origin: Name) -> str:
    if word[0] == '"':
        raise BadField(f"the name {quote(word)} is in quotes; remove them", word)
    return absolute(read_name(word, origin))


def _numbers_and_name(*fields: str) -> Callable[[list[str], Name], str]:
    def read(words: list[str], origin: Name) -> str:
        numbers = [str(read_number(word, f, 65535)) for word, f in zip(words, fields, strict=False)]
        return " ".join([*numbers, _name(words[-1], origin)])

    return read


def _soa(words: list[str], origin: Name) -> str:
    try:
        serial = read_number(words[2], "serial", LARGEST)
    except BadField as error:
        mend = "a date serial has ten digits: YYYYMMDD and two more"
        raise BadField(f"{error}; {mend}", error.word, error.defect) from None
    fields = [
        _name(words[0], origin),
        _name(words[1], origin),
        serial,
        *map(read_seconds, words[3:]),
    ]
    return " ".join(map(str, fields))


def _strings(words: list[str], _: Name) -> str:
    size = 0
    for word in words:
        length = len(_ESCAPE.sub("x", unquoted(word)) if "\\" in word else unquoted(word))
        if length > 255:
            raise BadField(
                f"a text has {length} octets, and the limit is 255; split it into several quoted "
                'parts in the same record, like `"first part" "second part"`',
                word,
            )
        size += length + 1
    if size > 65535:
        raise BadField(f"the record has {size} octets, and the limit is 65535; shorten it")
    return " ".join([word if word[0] == '"' else f'"{word}"' for word in words])


_READERS: dict[str, tuple[int, Callable[[list[str], Name], str]]] = {
    "A": (1, _ipv4),
    "AAAA": (1, _ipv6),
    **dict.fromkeys(("NS", "CNAME", "DNAME", "PTR"), (1, lambda w, origin: _name(w[0], origin))),
    "MX": (2, _numbers_and_name("priority")),
    "SRV": (4, _numbers_and_name("priority", "weight", "port")),
    "SOA": (7, _soa),
    **dict.fromkeys(("TXT", "SPF"), (0, _strings)),
}


@lru_cache(maxsize=256)  # it is slow, and many zones have the same records
def _through_dnspython(rdtype: str, words: tuple[str, ...], origin: Name) -> str:
    import dns.exception
    import dns.rdata

    text = " ".join(words)
    is_generic = words[:1] == ("\\#",)
    if rdtype in ("SVCB", "HTTPS"):
        text = text.replace('= "', '="')
    if rdtype == "CAA" and not is_generic and "\\" in "".join(words[:2]):
        raise BadField(f"a CAA tag has only letters and digits; {_like(rdtype)}")
    if rdtype in _SHAPES and not is_generic:
        if re.fullmatch(_SHAPES[rdtype], text):
            return text
        raise BadField(f"the data does not fit the type {rdtype}; {_like(rdtype)}")
    is_opaque = rdtype in (*_SHAPES, "UINFO", "UID", "GID")
    try:
        read_as = "NULL" if is_opaque else _SAME_FORMAT.get(rdtype, rdtype)
        data = dns.rdata.from_text("IN", read_as, text, to_dns(origin), relativize=False)
        return canonical_text(data)
    except (dns.exception.DNSException, *_REFUSALS) as error:
        why = str(error).rstrip(".")[:100]
        raise BadField(
            f"the data does not fit the type {rdtype} ({why}); {_like(rdtype)}"
        ) from None
