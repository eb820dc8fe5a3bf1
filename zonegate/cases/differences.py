"""Saying how served records differ from a file's."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from zonegate.model.findings import listing
from zonegate.model.groups import V, group
from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.model.zone_file import ZoneFile
from zonegate.views.file import FileZone
from zonegate.views.record_sets import RecordSet, SetKey

MOST_SHOWN = 10  # record sets with a finding of their own; one more finding lists the rest
LONGEST_VALUE = 260  # one whole string of a TXT record, as SPF policies often differ at the end


def type_of(key: SetKey, *sets: RecordSet | None) -> str:
    """An alias is found by the question for addresses."""
    return next((each.records[0].type for each in sets if each), key.type)


def named(key: SetKey, *sets: RecordSet | None) -> str:
    return f"{key.name} {type_of(key, *sets)}"


def values(records: RecordSet | None, rdtype: str, other: RecordSet | None) -> str:
    """Those that the other set lacks come first, because a long list is cut short."""
    if not records:
        return "nothing"
    differing = records - other if other else []
    ordered = dict.fromkeys([*differing, *records.records])
    texts = (r.text if r.type == rdtype else f"{r.type} {r.text}" for r in ordered)
    return listing([t if len(t) <= LONGEST_VALUE else f"{t[:LONGEST_VALUE]}..." for t in texts])


def as_written(file: ZoneFile, records: Sequence[Record]) -> str:
    return " and ".join(f"`{line}`" for line in file.spell(file.name, records))


def lines_of(zone: FileZone, keys: Iterable[SetKey]) -> list[Record]:
    return [record for key in keys for record in zone.data.get(key.name, key.type, "CNAME")]


def by_value(served: Mapping[Server, V]) -> Iterator[tuple[V, list[Server]]]:
    yield from group((value, server) for server, value in served.items()).items()
