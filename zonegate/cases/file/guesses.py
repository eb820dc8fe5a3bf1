"""The names that were probably meant, for those that look misspelt."""

from dataclasses import replace

from zonegate.model.edits import Guess, Part, Slot
from zonegate.model.findings import Finding
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.model.spelling import one_slip_from
from zonegate.views.file import FileZone

SHORTEST_GUESS = 3  # letters; shorter names all resemble each other
MOST_GUESSES = 500  # besides those for what the change touches


class NearNames:
    def __init__(self, zone: FileZone) -> None:
        self._zone = zone
        self._guesses = 0

    def of_target(self, record: Record) -> Name | None:
        """A name of the files that is one slip away."""
        self._guesses += 1
        is_worth_it = self._guesses <= MOST_GUESSES or self._zone.is_changed(record.name)
        if not is_worth_it or not (file := self._zone.zone_set.holder(record.target)):
            return None
        written = record.target.removesuffix(f".{file.name}")
        slips = (slip for slip in one_slip_from(written) if len(slip) >= SHORTEST_GUESS)
        names = (f"{slip}.{file.name}" for slip in slips)
        return next(
            (name for name in names if name in file.data.nodes and name != record.name), None
        )


def with_target(finding: Finding, record: Record, meant: Name) -> Finding:
    if not record.location:
        return finding
    slot = Slot(record.location, Part.DATA, record.type)
    return replace(finding, mend=Guess(slot, record.target, meant))
