"""The zones that a tree has, by its own policy or by the change's."""

import posixpath
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from zonegate.model.groups import group
from zonegate.model.names import Name
from zonegate.model.settings import ZoneSpec
from zonegate.policy.load import load_usable_part
from zonegate.policy.policy import Policy
from zonegate.revisions.comparison import Comparison
from zonegate.revisions.policies import Policies
from zonegate.sources.tree import Tree
from zonegate.views.sources import Sources
from zonegate.views.zone_set import ZoneSet


class Revision:
    def __init__(
        self,
        sources: Sources,
        specs: Iterable[ZoneSpec],
        retired: Iterable[Name] = (),
        proposed: "Revision | None" = None,
        entries: Iterable[ZoneSpec] = (),
    ) -> None:
        """`proposed` is what the change makes of it, if this is the base.

        `entries` are the policy's sources that name their zones themselves.
        """
        self.entries = [entry.source for entry in entries if entry.source]
        self.sources = sources
        self.specs = {spec.key: spec for spec in specs}
        self.retired = set(retired)  # shared with its views
        self._proposed = proposed
        self._views: dict[str, ZoneSet] = {}

    def view(self, name: str) -> ZoneSet:
        """A zone without a view is in all of them."""
        if name not in self._views:
            specs = [s for view in ("", name) for s in self.specs.values() if s.view == view]
            proposed = self._proposed.view(name) if self._proposed else None
            self._views[name] = ZoneSet(
                self.sources, specs, self.retired, proposed, self.specs.values()
            )
        return self._views[name]

    @cached_property
    def opened(self) -> set[str]:
        """The files and links that its zones are read from."""
        opened = {path for source in self.entries for path in self.sources.recording(source).opened}
        of_one_zone = (key for key, spec in self.specs.items() if spec.source and spec.source.zone)
        return opened.union(*(self.view(view).opened(name) for name, view in of_one_zone))


def proposed_zones(policies: Policies, head: Tree) -> list[ZoneSpec]:
    """A base's policy may rule that lists a zone which the change retires, or has yet to merge."""
    return [
        spec
        for spec in policies.ruling.zones
        if spec.key in policies.proposed.by_key or not spec.file or head.exists(spec.file)
    ]


def earlier_zones(
    tree: Tree, own: Policy | None, proposed: list[ZoneSpec], comparison: Comparison
) -> list[ZoneSpec]:
    """Where the tree's own policy names no file for a zone, the file may be there all the same."""
    policy = own or load_usable_part(comparison.policy_text, comparison.policy_path, tree)
    specs = {
        spec.key: spec if spec.file and tree.exists(spec.file) else replace(spec, source=None)
        for spec in policy.zones
    }
    unplaced = [s for s in proposed if s.key not in specs or not specs[s.key].source]
    # Without a policy of its own to tell of a move, a deleted file of the same name is the base.
    touched = comparison.touched_paths if unplaced and not own else []
    deleted = group((posixpath.basename(p), p) for p in touched if not comparison.head.exists(p))
    for spec in unplaced:
        if source := spec.source:
            places = [source.path, *deleted.get(posixpath.basename(source.path), ())]
            if path := next(filter(tree.exists, places), None):
                specs[spec.key] = replace(spec, source=source._replace(path=path))
    return list(specs.values())
