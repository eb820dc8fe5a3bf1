"""What the sources that name their zones themselves hold beyond them, beside the base."""

from dataclasses import replace

from zonegate.model.findings import listing
from zonegate.model.records import Location
from zonegate.model.remainder import Gap, Remainder
from zonegate.model.results import UncheckedFile
from zonegate.model.settings import Settings, Source
from zonegate.revisions.pairs import Pairing
from zonegate.sources.tree import is_inside
from zonegate.views.repository import RepositoryChange


class Remainders:
    def __init__(self, pairing: Pairing, given: list[str], *, only_changed: bool) -> None:
        """`given` narrows the run to some paths."""
        self._pairing = pairing
        self.changes: list[tuple[RepositoryChange, Settings]] = []
        self.unchecked: list[UncheckedFile] = []
        self.not_tested: list[str] = []
        self.notes: list[str] = []
        for entry in pairing.entries:
            source = entry.source
            if source and self._is_given(source, given):
                if not only_changed or self._is_edited(source):
                    self._note(source, entry.settings)
                elif errors := pairing.head.sources.remainder(source).errors:
                    self.notes.append(
                        f"{source.path} is unchanged, and fails at {errors[0].location}."
                    )

    def _is_given(self, source: Source, given: list[str]) -> bool:
        if not given:
            return True
        files = [self._pairing.policy_path, source.path, *self._pairing.files_of(source)]
        return any(is_inside(file, path) for file in files for path in given)

    def _is_edited(self, source: Source) -> bool:
        base = self._pairing.base_of(source)
        if not base or source not in base.entries:
            return True
        return not base.sources.is_same(self._pairing.head.sources, source)

    def _without_loaded(self, remainder: Remainder) -> Remainder:
        """A variable file that another entry names is checked there."""
        loaded = {
            path for each in self._pairing.head.entries for path in each.options.variable_files
        }
        return replace(remainder, gaps=[gap for gap in remainder.gaps if gap.subject not in loaded])

    def _note(self, source: Source, settings: Settings) -> None:
        head, base = self._pairing.head.sources, self._pairing.base_of(source)
        now, before = head.remainder(source), Remainder()
        if base:
            as_listed = [old for old in base.entries if old.path == source.path]
            before = base.sources.remainder(
                source if source in as_listed else next(iter(as_listed), source)
            )
        now, before = self._without_loaded(now), self._without_loaded(before)
        changed = [] if now.errors else _changed(before.gaps, now.gaps)
        if now.errors or changed:
            self.changes.append((RepositoryChange((), now, changed), settings))
        for gap in changed:
            self.unchecked.append(UncheckedFile(gap.location.file, "a part of it cannot be read"))
        if now.errors:
            return
        if others := [gap.subject for gap in now.gaps if gap not in changed]:
            self.not_tested.append(
                f"Parts of {source.path} that cannot be read: {listing(others)}."
            )
        if before.errors:
            self.notes.append(
                f"In the base, {source.path} fails at {before.errors[0].location}. So changed "
                "lines count as new, and deletions are not checked."
            )
        if not head.zones(source) and not now.gaps:
            self.notes.append(f"{source.path} gives no zone.")


def _changed(before: list[Gap], now: list[Gap]) -> list[Gap]:
    """Those that are new or edited, and those that are gone."""
    known, subjects = {gap.identity for gap in before}, {gap.subject for gap in now}
    gone = [
        gap._replace(location=Location(gap.location.file), subject=f"The removed {gap.subject}")
        for gap in before
        if gap.subject not in subjects and gap.is_a_loss_if_gone
    ]
    return [*(gap for gap in now if gap.identity not in known), *gone]
