"""Each zone of the change beside its base, and what git cannot tell of either."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from zonegate.model.errors import BadInput
from zonegate.model.findings import listing
from zonegate.model.records import Location
from zonegate.model.settings import Source, ZoneKey, ZoneSpec
from zonegate.policy.patterns import with_folders
from zonegate.revisions.base import Base
from zonegate.revisions.comparison import Comparison
from zonegate.revisions.policies import Policies, policy_of
from zonegate.revisions.zones import Revision, earlier_zones, proposed_zones
from zonegate.sources.git_tree import GitTree
from zonegate.sources.overlay import Overlay
from zonegate.sources.tree import Tree
from zonegate.views.pair import ZonePair
from zonegate.views.sources import Sources
from zonegate.views.zone_set import ZoneSet


class Pairing:
    def __init__(self, comparison: Comparison, policies: Policies) -> None:
        self._comparison = comparison
        self._policies = policies
        ruling, base = policies.ruling, comparison.base
        self.policy_path = comparison.policy_path
        self.entries = ruling.sources
        listed = proposed_zones(policies, comparison.visible)
        self._zone_files = {spec.file for spec in (*listed, *self.entries)}
        self._before = (
            earlier_zones(base.tree, policies.earlier, listed, comparison) if base else []
        )
        self._earlier_entries = (policies.earlier or ruling).sources

        sources = Sources(self._head_tree())
        # A source that fails says nothing about its zones, so they are in neither revision.
        self.failing = [
            e.source for e in self.entries if e.source and sources.remainder(e.source).errors
        ]
        unread = {spec.key for spec in (*listed, *self._before) if self._fails(spec)}
        self._listed = [spec for spec in listed if spec.key not in unread]
        before = [spec for spec in self._before if spec.key not in unread]
        self.base: Revision | None = None
        names = {spec.name for spec in self._listed}
        unlisted = [spec for spec in before if spec.source and spec.name not in names]
        removed = {spec.name for spec in unlisted if not Sources(comparison.visible).has(spec)}
        self.head = Revision(sources, self._listed, ruling.retired | removed, None, self.entries)
        self._published: dict[str, Revision] = {}
        if base:
            retired = (policies.earlier or ruling).retired - removed
            earlier = Sources(self._earlier_tree(base.tree), sources)
            self.base = Revision(earlier, before, retired, self.head, self._earlier_entries)
            self._published = self._published_revisions(base, self.base)
        asked = (s for s in self._listed if s.live and (s.ns or not s.settings.internal))
        self._views_at = Counter((spec.name, frozenset(spec.ns)) for spec in asked)
        self.pairs = list(self._pairs())

    def _fails(self, spec: ZoneSpec) -> bool:
        paths = [part.path for part in spec.source.parts] if spec.source else []
        return any(source.path in paths for source in self.failing)

    def base_of(self, source: Source | None) -> Revision | None:
        """A plan without a revision is a base for its own source alone."""
        base = self._comparison.base
        if base and base.is_only_a_plan:
            is_planned = source and any(part.path in base.tree.plans for part in source.parts)
            return self.base if is_planned else None
        return self.base

    def files_of(self, source: Source) -> set[str]:
        """In either revision, since a program that fails does not get to all its files."""
        revisions = filter(None, (self.head, self.base))
        return {path for each in revisions for path in each.sources.recording(source).opened}

    def _head_tree(self) -> Tree:
        """A hook takes from the work tree only the includes that are known to be generated."""
        comparison = self._comparison
        work, base = comparison.work, comparison.base
        if not work or comparison.head is work:
            return comparison.head

        earlier = None
        if base:
            sources = Sources(self._earlier_tree(base.tree))
            earlier = Revision(sources, self._before, entries=self._earlier_entries)
            # Now, since no program can be evaluated while another waits for its file.
            for source in earlier.entries:
                sources.recording(source)

        def may_borrow(path: str) -> bool:
            if self._policies.ruling.is_generated(path):
                return True
            is_taken_out_of_git = base and isinstance(base.tree, GitTree) and base.tree.exists(path)
            if is_taken_out_of_git or not work.is_ignored(path):
                return False
            is_zone_file = not self._zone_files.isdisjoint(with_folders(path))
            return is_zone_file or not earlier or path in earlier.opened

        return Overlay(comparison.head, work, may_borrow, names_forgotten_files=True)

    def _earlier_tree(self, tree: Tree) -> Tree:
        """What git ignores has no history, so the work tree's file serves for both sides."""
        work, ruling = self._comparison.work, self._policies.ruling
        if work and isinstance(tree, GitTree):
            return Overlay(tree, work, lambda p: work.is_ignored(p) or ruling.is_generated(p))
        return tree

    def _published_revisions(self, base: Base, own: Revision) -> dict[str, Revision]:
        found = {"the base's": own} if base.is_published else {}
        if base.target:
            name, tree = base.target
            policy = None
            with suppress(BadInput):  # the change's own then says where the files are
                policy = policy_of(tree, self._comparison, self._policies.proposed)
            specs = earlier_zones(tree, policy, self._listed, self._comparison)
            sources = Sources(self._earlier_tree(tree), self.head.sources, own.sources)
            found[f"{name}'s"] = Revision(sources, specs)
        return found

    def _pairs(self) -> Iterator[ZonePair]:
        ruling = self._policies.ruling
        for spec in self._listed:
            pair = self._pair(spec, self.head.view(spec.view))
            yield pair
            if left_behind := self._left_behind(pair):
                yield left_behind
        if self.base:
            for key, old in self.base.specs.items():
                if key not in self.head.specs:
                    terms = ruling.by_key.get(key) or replace(old, settings=ruling.settings)
                    spec = replace(terms, location=Location(self._comparison.policy_path, 1))
                    pair = self._pair(ruling.with_zone(spec), self.head.view(old.view))
                    yield replace(pair, is_listed=False)

    def _pair(self, spec: ZoneSpec, head: ZoneSet) -> ZonePair:
        policies = self._policies
        pair = ZonePair(
            spec,
            head,
            before=policies.earlier.by_key.get(spec.key) if policies.earlier else None,
            after=policies.proposed.by_key.get(spec.key),
            trusts_new_comments=policies.ruling is policies.proposed,
            shares_servers=self._views_at[spec.name, frozenset(spec.ns)] > 1,
        )
        if not self.base or not self.base_of(spec.source):
            return pair
        if (old := self.base.specs.get(spec.key)) and old.source:
            tree, recording = self.base.sources.tree, self.base.sources.recording(old.source)
            if recording.unknown:
                why = f"the base of {spec.name} is unknown: a file of it {recording.unknown}"
                return replace(pair, unknown_base=f"{why}. Fetch the submodule's history")
            if isinstance(tree, Overlay):
                pair.borrowed = sorted(tree.borrowed.intersection(recording.opened))
        pair.base = self.base.view(spec.view)
        pair.published = {whose: each.view(spec.view) for whose, each in self._published.items()}
        return pair

    def _left_behind(self, pair: ZonePair) -> ZonePair | None:
        """Under the base's rules, to point a zone at another file hides no edit to the old one."""
        old = pair.base.specs.get(pair.name) if pair.base else None
        if pair.trusts_new_comments or not old or not old.source or old.source == pair.spec.source:
            return None
        spec = replace(pair.spec, source=old.source, live=False)
        others = [each for each in pair.head.specs.values() if each.name != pair.name]
        as_before = self._pair(spec, ZoneSet(self.head.sources, [*others, spec]))
        if not as_before.is_edited or not (file := as_before.head.file(pair.name)):
            return None
        unread = {path for path in as_before.head.opened(pair.name) if path not in self.head.opened}
        is_hidden = any(self._comparison.differs(path) for path in unread)
        return replace(as_before, before=None, after=None) if is_hidden and file.records else None

    def note_moves(self, moves: dict[ZoneKey, str]) -> None:
        """A zone whose file has only moved out of the policy's sight is not retired."""
        self.head.retired.difference_update(name for name, _ in moves)
        for pair in self.pairs:
            pair.moved_to = moves.get(pair.spec.key)

    def notes(self, pairs: list[ZonePair]) -> Iterator[str]:
        """What git could not tell about these zones."""
        if borrowed := sorted({path for pair in pairs for path in pair.borrowed}):
            yield (
                "Read from the work tree for both the base and the change, because git ignores or "
                f"lacks it: {listing(borrowed)}."
            )
        work, base = self._comparison.work, self._comparison.base
        if not work or not base or not isinstance(base.tree, GitTree):
            return
        new = [pair for pair in pairs if pair.base and not pair.base.has_file(pair.name)]
        opened = {path for pair in new for path in pair.head.opened(pair.name)}
        if ignored := sorted(filter(work.is_ignored, opened)):
            yield (
                f"Judged as new, because git ignores it: {listing(ignored)}. Give the base's "
                "generated files as --base-dir."
            )
