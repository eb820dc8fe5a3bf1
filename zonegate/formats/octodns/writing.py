"""Records as an octoDNS zone would have them."""

import json
from collections.abc import Sequence
from typing import Any

from zonegate.formats.octodns import values
from zonegate.model.names import Name
from zonegate.model.records import Record, readable_text


def spell(zone: Name, records: Sequence[Record]) -> list[str]:
    """One record set, on one line. Its keys are in the order that octoDNS demands."""
    first = records[0]
    name = "" if first.name == zone else first.name.removesuffix(f".{zone}")
    data = [_value(record) for record in records]
    key, value = ("values", data) if len(data) > 1 else ("value", data[0])
    text = json.dumps(value, sort_keys=True)
    line = f"{json.dumps(name)}: {{ttl: {first.ttl}, type: {first.type}, {key}: {text}}}"
    return [line.replace("`", "\\u0060")]


def _value(record: Record) -> Any:
    from octodns.record import Record as Known  # slow to load

    if record.type in values.TEXT_TYPES:
        return readable_text(record).replace(";", "\\;")
    kind = Known.registered_types().get(record.type)
    try:
        return kind.parse_rdata_texts([_in_one_piece(record)])[0] if kind else record.text
    except Exception:  # octoDNS's parsers fail in many ways, and the text still shows the value
        return record.text


def _in_one_piece(record: Record) -> str:
    """dnspython breaks long digests up with spaces."""
    return str(record.data.to_text(chunksize=0))
