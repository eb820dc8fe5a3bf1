"""The lines that a finding is about."""

import re

from zonegate.model.records import Location, Record
from zonegate.model.zone_data import ZoneData
from zonegate.verdict.status import Fault
from zonegate.views.change import Change


def places(fault: Fault, change: Change) -> list[Location]:
    """The line to show comes first. An ignore comment on any of them waives the finding."""
    policy_line = [change.pair.spec.location] if change.pair.spec.location else []
    given = [at for at in fault.finding.at if isinstance(at, Location)]
    if fault.run.view == "base":  # its line is gone, or now holds something else
        where = [at if isinstance(at, Location) else at.location for at in fault.finding.at]
        return [Location(place.file) for place in where if place] or policy_line
    if given or not change.proposed:
        return given or policy_line
    records = _records(fault, change.proposed.data)
    if len(records) > 1 and fault.run.view == "proposed":
        records.sort(key=lambda record: _was_there(change, record))  # what the change wrote
    found = [record.location for record in records if record.location]
    return found or [change.proposed.file.first_line]


def is_on_edited_line(change: Change, place: Location, text: str) -> bool:
    """A new serial is no edit of what else stands on its line."""
    base, proposed = change.pair.base, change.proposed
    spec = base.specs.get(change.name) if base else None
    if not (base and spec and spec.source and proposed and change.base):
        return False
    new, old = proposed.file.written_serial, change.base.file.written_serial
    versions = [text]
    if new and old and new.location == place:
        for serial in re.finditer(re.escape(new.text), text):
            versions.append(text[: serial.start()] + old.text + text[serial.end() :])
    return not any(base.sources.has_line(spec.source, place.file, version) for version in versions)


def _records(fault: Fault, data: ZoneData) -> list[Record]:
    """A served record, or a server, is traced back to the file."""
    finding = fault.finding
    records: list[Record] = []
    for record in (at for at in finding.at if isinstance(at, Record)):
        same_type = [record] if record.location else data.get(record.name, record.type)
        records += [r for r in same_type if r.text == record.text] or same_type
    about = fault.run.case.about
    if about in (None, "NS"):
        names = [server.name for server in finding.servers] or [str(finding.args.get("nsname"))]
        records = records or [ns for ns in data.get(data.name, "NS") if ns.target in names]
    return records or data.get(data.name, about or "SOA") or data.get(data.name, "SOA")


def _was_there(change: Change, record: Record) -> bool:
    """An answer may come from another zone of the policy."""
    holder = change.pair.base.holder(record.name) if change.pair.base else None
    return _holds(change.before, record) or bool(holder and _holds(holder.data, record))


def _holds(data: ZoneData, record: Record) -> bool:
    same_type = data.get(record.name, record.type)
    return any((other.text, other.ttl) == (record.text, record.ttl) for other in same_type)
