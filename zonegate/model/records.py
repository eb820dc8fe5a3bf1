"""Resource records, whether they came in a reply or from a file."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import dns.rdata
import dns.rdatatype

from zonegate.model.names import ROOT, Name, absolute, from_dns

ADDRESS_TYPES = ("A", "AAAA")
TARGET_TYPES = ("CNAME", "DNAME", "HTTPS", "MX", "NS", "PTR", "SRV", "SVCB")
PROVIDER = "PROVIDER"  # the class of a record whose type only a DNS provider knows, such as ALIAS
SIGNING_TYPES = ("RRSIG", "NSEC", "NSEC3")  # what a signer adds all over a zone


class Location(NamedTuple):
    file: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class Edit(NamedTuple):
    """A mend, as one piece of a source's text in place of another."""

    location: Location
    old: str
    new: str


class Record:
    """One record. Of `text` and `data`, one is given and the other is made when first wanted."""

    __slots__ = ("_data", "_target", "_text", "location", "name", "rdclass", "ttl", "type")

    def __init__(
        self,
        name: Name,
        rdtype: str,
        ttl: int,
        text: str | None = None,
        location: Location | None = None,
        data: dns.rdata.Rdata | None = None,
        rdclass: str = "IN",
    ) -> None:
        self.name = name
        self.type = rdtype
        self.ttl = ttl
        self.location = location
        self.rdclass = rdclass
        self._text = text
        self._data = data
        self._target: Name | None = None

    @property
    def text(self) -> str:
        """The data in one spelling: equal data gives equal text."""
        if self._text is None:
            self._text = canonical_text(self.data)
        return self._text

    @property
    def data(self) -> Any:
        """dnspython's rdata, whose fields depend on the type."""
        if self._data is None:
            self._data = dns.rdata.from_text("IN", self.type, self.text)
        return self._data

    @property
    def target(self) -> Name:
        """The name that a record of one of the TARGET_TYPES points at."""
        if self._target is None:
            if "\\" in self.text or self.type in ("HTTPS", "SVCB"):
                self._target = from_dns(
                    self.data.exchange if self.type == "MX" else self.data.target
                )
            else:
                self._target = self.text.rpartition(" ")[2][:-1] or ROOT
        return self._target

    def routes(self, rdtype: str) -> bool:
        """Whether this is a provider's rule, such as A/geo, for choosing among such records."""
        return self.rdclass == PROVIDER and self.type.startswith(f"{rdtype}/")

    def __repr__(self) -> str:
        return f"{absolute(self.name)} {self.ttl} {self.type} {self.text}"


def is_standard(rdtype: str) -> bool:
    return rdtype in dns.rdatatype.RdataType.__members__


def canonical_text(data: dns.rdata.Rdata) -> str:
    wire = data.to_digestable()
    if wire != data.to_wire():  # it holds a name with capitals
        data = dns.rdata.from_wire(data.rdclass, data.rdtype, wire, 0, len(wire))
    return data.to_text()


def joined_text(record: Record) -> str:
    """A TXT record's strings as one, with a character for each octet (Latin-1)."""
    if "\\" in record.text:
        return b"".join(record.data.strings).decode("latin-1")
    return "".join(record.text.split('"')[1::2])


def select(records: Iterable[Record], rdtype: str, name: Name | None = None) -> list[Record]:
    """The records of one type and, if given, one owner."""
    return [r for r in records if r.type == rdtype and name in (None, r.name)]
