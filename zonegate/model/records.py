"""Resource records, whether they came in a reply or from a file."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from zonegate.model.names import Name, absolute, from_absolute, from_dns

ADDRESS_TYPES = ("A", "AAAA")
TARGET_TYPES = ("CNAME", "DNAME", "HTTPS", "MX", "NS", "PTR", "SRV", "SVCB")
EVERYDAY_TYPES = (
    "A",
    "AAAA",
    "CAA",
    "CNAME",
    "DS",
    "HTTPS",
    "MX",
    "NS",
    "PTR",
    "SOA",
    "SRV",
    "TXT",
)
PROVIDER = "PROVIDER"  # the class of a record whose type only a DNS provider knows, such as ALIAS
# The provider serves the addresses of their target.
FLATTENED_TYPES = ("ALIAS", "ANAME", "A/ALIAS", "AAAA/ALIAS")
UNKNOWN = "UNKNOWN"  # A/UNKNOWN stands for an A record whose data cannot be known
POINTING_TYPES = (*TARGET_TYPES, *FLATTENED_TYPES)
SIGNING_TYPES = ("RRSIG", "NSEC", "NSEC3")  # what a signer adds all over a zone


class Location(NamedTuple):
    file: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class Record:
    __slots__ = ("_data", "_target", "location", "name", "rdclass", "text", "ttl", "type")

    def __init__(
        self,
        name: Name,
        rdtype: str,
        ttl: int,
        text: str,
        location: Location | None = None,
        rdclass: str = "IN",
    ) -> None:
        """`text` is the data in one spelling: equal data gives equal text."""
        self.name = name
        self.type = rdtype
        self.ttl = ttl
        self.location = location
        self.rdclass = rdclass
        self.text = text
        self._target: Name | None = None
        self._data: Any = None

    @property
    def data(self) -> Any:
        """dnspython's rdata, whose fields depend on the type."""
        if self._data is None:
            self._data = _parsed(self.type, self.text)
        return self._data

    @property
    def target(self) -> Name:
        """The name that it points at, if it `has_target`."""
        if self._target is None:
            if self.rdclass == PROVIDER:
                self._target = from_absolute(self.text.lower())
            elif "\\" in self.text or self.type in ("HTTPS", "SVCB"):
                self._target = from_dns(
                    self.data.exchange if self.type == "MX" else self.data.target
                )
            else:
                self._target = from_absolute(self.text.rpartition(" ")[2])
        return self._target

    @property
    def has_target(self) -> bool:
        return self.type in TARGET_TYPES or self.is_alias

    @property
    def is_alias(self) -> bool:
        """A provider's text is kept as written, and counts if it is plainly a whole name."""
        if self.type in FLATTENED_TYPES:
            return self.text.endswith(".") and " " not in self.text
        return self.type == "CNAME"

    @property
    def routed_type(self) -> str | None:
        """For a provider's rule such as A/geo, the type of the records that it chooses among."""
        if "/" not in self.type:
            return None
        start = self.type.partition("/")[0]
        return start if is_standard(start) else None

    @property
    def may_give_addresses(self) -> bool:
        """Whether it is a provider's own record that may make the name answer with one."""
        return self.rdclass == PROVIDER and self.routed_type in (None, *ADDRESS_TYPES, "CNAME")

    @property
    def is_unknown(self) -> bool:
        return self.type.endswith(f"/{UNKNOWN}")

    @property
    def served_type(self) -> str:
        """Its type, also if its data is not known."""
        return self.type.removesuffix(f"/{UNKNOWN}")

    def __repr__(self) -> str:
        return f"{absolute(self.name)} {self.ttl} {self.type} {self.text}"


class PlainRecord(Record):
    """For a reader that makes very many. Its `target` is given, if it has one."""

    __slots__ = ("_file", "_line", "target")
    rdclass = "IN"

    def __init__(
        self, name: Name, rdtype: str, ttl: int, text: str, target: Name, file: str, line: int
    ) -> None:
        self.name = name
        self.type = rdtype
        self.ttl = ttl
        self.text = text
        self.target = target  # type: ignore[misc]
        self._file = file
        self._line = line
        self._data = None

    @property
    def location(self) -> Location:  # type: ignore[override]
        return Location(self._file, self._line)


class DecodedRecord(Record):
    """Its `data` is given, and its `text` is made when first wanted."""

    __slots__ = ()

    def __init__(self, name: Name, rdtype: str, ttl: int, data: Any, rdclass: str) -> None:
        super().__init__(name, rdtype, ttl, "", rdclass=rdclass)
        self._data = data
        del self.text

    def __getattr__(self, missing: str) -> str:
        if missing != "text":
            raise AttributeError(missing)
        self.text = canonical_text(self._data)
        return self.text


@lru_cache(maxsize=256)  # many zones have the same records
def _parsed(rdtype: str, text: str) -> Any:
    import dns.rdata

    return dns.rdata.from_text("IN", rdtype, text)


def is_standard(rdtype: str) -> bool:
    if rdtype in EVERYDAY_TYPES:
        return True
    import dns.rdatatype

    return rdtype in dns.rdatatype.RdataType.__members__


def canonical_text(data: Any) -> str:
    """Of dnspython's rdata."""
    import dns.rdata

    wire = data.to_digestable()
    if wire != data.to_wire():  # it holds a name with capitals
        data = dns.rdata.from_wire(data.rdclass, data.rdtype, wire, 0, len(wire))
    return str(data.to_text())


def joined_text(record: Record) -> str:
    """A TXT record's strings as one, with a character for each octet (Latin-1)."""
    if "\\" in record.text:
        return b"".join(record.data.strings).decode("latin-1")
    if record.text.count('"') == 2:
        return record.text[1:-1]
    return "".join(record.text.split('"')[1::2])


def readable_text(record: Record) -> str:
    """The same, read as UTF-8."""
    return joined_text(record).encode("latin-1").decode(errors="replace")


def essence(record: Record) -> str:
    """The data, without what makes no difference to its users: a serial, a text's splitting."""
    if record.type == "SOA":
        return " ".join(field for n, field in enumerate(record.text.split()) if n != 2)
    return joined_text(record) if record.type in ("TXT", "SPF") else record.text


def select(records: Iterable[Record], rdtype: str, name: Name | None = None) -> list[Record]:
    """The records of one type and, if given, one owner."""
    return [r for r in records if r.type == rdtype and name in (None, r.name)]
