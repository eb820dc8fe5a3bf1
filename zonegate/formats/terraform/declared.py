"""What the worker hands to its parent: zones and records in their providers' own spelling."""

from typing import Any, NamedTuple

from zonegate.model.records import Location
from zonegate.model.remainder import Gap

Span = tuple[str, int, int]  # a file, and the first and last line


class Zone(NamedTuple):
    provider: str
    name: str
    is_private: bool
    maker: str  # the address of the resource that creates it; empty if none here does
    at: Location
    ttl: str = ""
    instance: str = ""  # differs between two zones that are made one after the other
    is_moved: bool = False


class Datum(NamedTuple):
    text: str | None  # None if it is not known
    at: Location
    origin: str = ""  # of what is not known
    is_after_apply: bool = False
    is_literal: bool = False  # its resource spells it out, so that nothing else has it from there


class RecordSet(NamedTuple):
    name: str
    type: str
    ttl: str
    data: list[Datum]
    at: Location
    spans: list[Span]  # a comment in any of them is about it
    is_whole_set: bool = False  # no other resource may have its name and type
    is_alias: bool = False
    is_proxied: bool = False
    routing: str = ""
    has_literal_name: bool = False


class UnknownRecords(NamedTuple):
    """Records of which the names are not known, or whether they are there."""

    start: str = ""
    end: str = ""
    type: str = ""
    has_name: bool = False  # `start` is all of it
    why: str = ""


class ZoneContent(NamedTuple):
    zone: Zone
    record_sets: list[RecordSet]
    unknown_records: list[UnknownRecords]


class Declared(NamedTuple):
    zones: list[ZoneContent]
    gaps: list[Gap]
    unnamed: dict[str, str]


def from_json(answer: Any) -> Declared:
    zones, gaps, unnamed = answer
    return Declared(
        [_zone_content(*each) for each in zones],
        [Gap(Location(*at), *rest) for at, *rest in gaps],
        unnamed,
    )


def _zone_content(
    fields: list[Any], record_sets: list[Any], unknown_records: list[Any]
) -> ZoneContent:
    zone = Zone(*fields)
    return ZoneContent(
        zone._replace(at=Location(*zone.at)),
        [_record_set(*each) for each in record_sets],
        [UnknownRecords(*each) for each in unknown_records],
    )


def _record_set(
    name: str, rdtype: str, ttl: str, data: list[Any], at: list[Any], spans: list[Any], *rest: Any
) -> RecordSet:
    data = [Datum(text, Location(*place), *others) for text, place, *others in data]
    return RecordSet(name, rdtype, ttl, data, Location(*at), list(map(tuple, spans)), *rest)
