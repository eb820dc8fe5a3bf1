"""An organisation's zones, in no format.

Of every 400 zones, 2 have about 500 records, 8 about 100, and the rest about 8.
"""

from typing import NamedTuple


class Record(NamedTuple):
    name: str  # relative to its zone
    type: str
    data: str


HARMLESS = Record("added", "A", "11.255.0.1")


def zone_name(number: int) -> str:
    return f"brand{number}.com"


def size_of(number: int) -> int:
    if number % 200 == 0:
        return 500
    if number % 50 == 1:
        return 100
    return 8


def records_of(number: int, size: int) -> list[Record]:
    """Without the NS records, which each tool spells in its own way."""
    main = zone_name(number // 200 * 200)  # the large zone whose services this one uses
    records = [
        Record("@", "A", f"12.{number >> 8}.{number & 255}.1"),
        Record("@", "MX", f"10 host0.{main}."),
        Record("@", "TXT", "v=spf1 mx -all"),
        Record("@", "CAA", '0 issue "letsencrypt.org"'),
        Record("_dmarc", "TXT", "v=DMARC1; p=reject"),
        Record("www", "CNAME", f"{zone_name(number)}."),
        Record("shop", "CNAME", f"host10.{main}."),
    ]
    return records + [further_record(number, place) for place in range(size - len(records))]


def further_record(number: int, place: int) -> Record:
    host = f"host{place // 10 * 10}"
    if place % 10 < 6:
        return Record(f"host{place}", "A", f"11.{number & 127}.{place >> 8}.{place & 255}")
    if place % 10 == 6:
        return Record(host, "AAAA", f"2a04:4e42::{number:x}:{place:x}")
    if place % 10 == 7:
        return Record(host, "TXT", f"asset={place}; owner=team")
    return Record(f"app{place}", "CNAME", f"{host}.{zone_name(number)}.")
