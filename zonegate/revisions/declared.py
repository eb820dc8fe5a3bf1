"""What a change does to the zones that name servers' configurations have them load."""

import posixpath
from collections.abc import Iterator, Mapping

from zonegate import formats
from zonegate.formats.found import Found
from zonegate.model.names import Name
from zonegate.model.results import UncheckedFile
from zonegate.revisions.comparison import Comparison


class Declared:
    def __init__(
        self, comparison: Comparison, paths: list[str], listed: Mapping[Name, list[str | None]]
    ) -> None:
        """`paths` are the changed files, and `listed` has the policy's files for each zone."""
        self._head, base = comparison.head, comparison.base
        self._listed = listed
        self._now = [found for path in paths for found in formats.declared(self._head, path)]
        self._before = [f for p in paths for f in formats.declared(base.tree, p)] if base else []

    def ungated(self) -> Iterator[Found]:
        """The zones that are new, or are now loaded from a file that the policy does not read."""
        known = set(map(_identity, self._before))
        for found in self._now:
            if _identity(found) not in known and not self._is_gated(found):
                yield found

    def dropped(self) -> Iterator[UncheckedFile]:
        gone = self._listed.keys() - {found.name for found in self._now}
        for found in self._before:
            if found.name in gone and found.declared_at and self._head.exists(found.path):
                reason = f"it no longer names the zone {found.name}, which the policy still has"
                yield UncheckedFile(found.declared_at.file, reason)

    def _is_gated(self, found: Found) -> bool:
        if found.name not in self._listed:
            return False
        if found.problem:  # a deployment may give the file that name, unless it kept its own so far
            return not any(old.name == found.name and not old.problem for old in self._before)
        files = (self._head.real_path(file) for file in self._listed[found.name] if file)
        return self._head.real_path(found.path) in files


def _identity(found: Found) -> tuple[Name, str, str]:
    return found.name, found.view, posixpath.basename(found.path)
