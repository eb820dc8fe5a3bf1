"""No record passes to another name while its own line stays as it is.

In a zone file, an indented record belongs to the name on the line above it, and `$ORIGIN` completes
the names that follow it. To delete or insert such a line hands those records to another name. To
rename it, or to move the records themselves, is taken as meant.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import WARNING
from zonegate.model.names import ROOT, Name, is_within, rebased
from zonegate.model.records import Location, Record
from zonegate.model.zone_file import Origin, ZoneFile
from zonegate.views.change import Change

OTHER_OWNER = Tag(
    "CHANGE_RECORDS_PASS_TO_OTHER_NAME",
    WARNING,
    "Because {edit}, records whose lines are not edited pass to another name: {moves}.",
    "Start each of these lines with the whole name that it is meant for, or remove it too.",
    detail_of=("FILE_WRONG_ZONE",),
)


class Move(NamedTuple):
    old: Record
    new: Record
    edit: str  # in words
    place: Location | None


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    edits, after = change.edits, change.zone.file
    if not change.base:
        return
    before = change.base.file
    gone, come = edits.removed_records, edits.added_records
    moves = [*_indented(before, after, gone, come), *_relative(before, after, gone, come)]
    for edit, same_cause in group((move.edit, move) for move in moves).items():
        types = group((f"from {m.old.name} to {m.new.name}", m.new.type) for m in same_cause)
        words = [f"{', '.join(dict.fromkeys(each))} {way}" for way, each in types.items()]
        yield OTHER_OWNER(at=same_cause[0].place, edit=edit, moves=words)


def _indented(
    before: ZoneFile, after: ZoneFile, gone: list[Record], come: list[Record]
) -> Iterator[Move]:
    were_indented = {(r.type, r.text): r for r in gone if r in before.owner_givers}
    added = set(come)
    for new in come:
        old = were_indented.get((new.type, new.text))
        if not old or not (giver := after.owner_givers.get(new)):
            continue
        old_giver = before.owner_givers[old]
        is_deleted = not after.data.get(old_giver.name, old_giver.type)
        is_inserted = not before.data.get(giver.name, giver.type)
        is_renamed = giver.text == old_giver.text and giver in added
        if is_deleted and not is_inserted and not is_renamed:
            yield Move(old, new, f"the line that names {old.name} is deleted", new.location)
        elif is_inserted and not is_deleted:
            yield Move(old, new, f"a line for {new.name} is inserted above them", giver.location)


def _relative(
    before: ZoneFile, after: ZoneFile, gone: list[Record], come: list[Record]
) -> Iterator[Move]:
    old_lines, new_lines = (Counter(o.name for o in file.origins) for file in (before, after))
    if old_lines == new_lines:
        return
    as_written = {key: (record, origin.name) for key, record, origin in _written(before, gone)}
    for key, new, origin in _written(after, come):
        old, old_name = as_written.get(key, (None, origin.name))
        is_deleted = new_lines[old_name] < old_lines[old_name]
        is_inserted = new_lines[origin.name] > old_lines[origin.name]
        if not old or old_name == origin.name or is_deleted == is_inserted:
            continue
        if is_deleted:
            yield Move(old, new, f"the origin {old_name} is deleted", new.location)
        else:
            yield Move(old, new, f"the origin {origin.name} is inserted", origin.location)


def _written(
    file: ZoneFile, records: list[Record]
) -> Iterator[tuple[tuple[Name, str, str], Record, Origin]]:
    """Each record as it reads without its origin, and that origin."""
    origins = [Origin(file.name, 0), *file.origins]
    starts, wanted = [origin.start for origin in origins], set(records)
    for number, record in enumerate(file.records):
        origin = origins[bisect_right(starts, number) - 1] if record in wanted else None
        if origin and is_within(record.name, origin.name):
            text = record.text.removesuffix(f".{origin.name}.")
            yield (rebased(record.name, origin.name, ROOT), record.type, text), record, origin
