"""What changed between two versions of a zone. Comments, order and spelling are no change."""

from collections.abc import Iterable, Iterator
from itertools import filterfalse

from zonegate.model.names import Name, absolute, labels
from zonegate.model.records import Record, essence
from zonegate.model.results import RecordChange
from zonegate.model.soa import fields_of
from zonegate.model.zone_data import ZoneData


def diff(before: ZoneData, after: ZoneData) -> list[RecordChange]:
    """One item for each record set. The serial is left out: it is how a change is announced."""
    old, new = (
        {(r.name, r.type, r.ttl, r.text) for r in each}
        for each in unshared(before.records, after.records)
    )
    touched = {fields[0] for fields in old ^ new}
    changes = [change for name in touched for change in _at_name(name, before, after)]
    return sorted(changes, key=lambda change: (labels(change.name)[::-1], change.type))


def unshared(
    before: list[Record], after: list[Record]
) -> tuple[Iterable[Record], Iterable[Record]]:
    """Those that may differ: a reader may give both versions the very same record."""
    old = set(before)
    new = list(filterfalse(old.__contains__, after))
    old.difference_update(after)
    return old, new


def _at_name(name: Name, before: ZoneData, after: ZoneData) -> Iterator[RecordChange]:
    old_node, new_node = before.nodes.get(name, []), after.nodes.get(name, [])
    for rdtype in {record.type for record in (*old_node, *new_node)}:
        old, new = before.get(name, rdtype), after.get(name, rdtype)
        if not new and all(may_live_on(record, before, after) for record in old):
            continue
        if (_ttl(old), _essence(old)) != (_ttl(new), _essence(new)):
            yield RecordChange(
                name=absolute(name),
                type=rdtype,
                before=sorted({record.text for record in old}),
                after=sorted({record.text for record in new}),
                ttl_before=_ttl(old),
                ttl_after=_ttl(new),
                cached_for=_cached_for(before, name, rdtype),
            )


def may_live_on(record: Record, before: ZoneData, after: ZoneData) -> bool:
    """For a set that the later source does not spell out: nothing says that it changes."""
    types = record.type, record.routed_type or record.type
    is_hidden = after.is_unknown(record.name, *types) and not before.is_unknown(record.name, *types)
    return is_hidden or after.may_keep(record, before)


def _ttl(records: list[Record]) -> int | None:
    return min((record.ttl for record in records), default=None)


def _essence(records: list[Record]) -> set[str]:
    return {essence(record) if record.type == "SOA" else record.text for record in records}


def _cached_for(before: ZoneData, name: Name, rdtype: str) -> int | None:
    """How long the old answer may be kept, even if that was "no such record" (RFC 2308)."""
    source = before.source_of(name)
    node = before.nodes.get(source, []) if source else []
    old = [r for r in node if r.type in (rdtype, "CNAME") or rdtype == "CNAME"]
    if old:
        return max(record.ttl for record in old)
    return min(before.soa.ttl, fields_of(before.soa).minimum) if before.soa else None
