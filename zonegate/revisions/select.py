"""Which of the policy's zones a run is about."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from zonegate.model.errors import BadInput
from zonegate.model.names import Name, is_below, lineage, parent_of
from zonegate.model.records import Record
from zonegate.model.references import REFERRING_TYPES, references
from zonegate.model.results import Shard
from zonegate.policy.find import path_in
from zonegate.revisions.comparison import Comparison
from zonegate.sources.tree import is_inside
from zonegate.views.pair import ZonePair
from zonegate.views.zone_set import ZoneSet


class Selection(NamedTuple):
    changed: bool = False
    files: Sequence[Path] = ()
    shard: tuple[int, int] | None = None


class Chosen(NamedTuple):
    pairs: list[ZonePair]  # of all shards
    shard: Shard | None
    words: str | None  # how they were chosen, if not all were

    @property
    def in_shard(self) -> list[ZonePair]:
        return [self.pairs[place] for place in self.shard.places] if self.shard else self.pairs

    @property
    def in_other_shards(self) -> set[Name]:
        return {pair.name for pair in self.pairs} - {pair.name for pair in self.in_shard}


def choose(
    pairs: list[ZonePair],
    wanted: Selection,
    paths: list[str],
    comparison: Comparison,
    *,
    offline: bool,
) -> Chosen:
    """`paths` are the `given_paths` of the wanted files."""
    words = []
    if wanted.changed and comparison.base:
        pairs = _changed(pairs, offline=offline)
        words.append("affected by the change")
    if paths:
        pairs = _owning(pairs, paths, comparison.policy_path)
        words.append("in the given files")
    shard = _shard(pairs, *wanted.shard) if wanted.shard else None
    return Chosen(pairs, shard, " and ".join(words) or None)


def _changed(pairs: list[ZonePair], *, offline: bool) -> list[ZonePair]:
    """The zones that the change touches, and those that depend on them, however indirectly."""
    touched = {pair for pair in pairs if pair.is_touched or pair.borrowed}
    # Online, nothing else gates a zone without a file.
    chosen = touched | {pair for pair in pairs if not pair.spec.file and not offline}
    rest = {pair for pair in pairs if pair.spec.file} - touched
    affected: set[Name] = set()
    reached = touched
    while reached:
        latest = {pair.name for pair in reached}
        affected |= latest
        reached = {pair for pair in rest if _depends_on(pair, latest, affected)}
        rest -= reached
        chosen |= reached
    edited = {pair for pair in touched if pair.is_edited or pair.borrowed}
    return [replace(pair, is_bystander=pair not in edited) for pair in pairs if pair in chosen]


def _depends_on(pair: ZonePair, latest: set[Name], affected: set[Name]) -> bool:
    """Its own records have been compared with all that is affected, but for the latest zones."""
    head, base, source = pair.head, pair.base, pair.spec.source
    if not base or not source:
        return True
    parents = (each.zone_of(parent_of(pair.name)) for each in (head, base))
    has_affected_parent = any(parent and parent.name in affected for parent in parents)
    if has_affected_parent:
        now, before = _delegation(head, pair.name), _delegation(base, pair.name)
        if set(map(repr, now)) != set(map(repr, before)):
            return True
        if _is_orphan(head, pair.name) != _is_orphan(base, pair.name):
            return True
        if any(_lies_in(name, affected, pair.name) for r in now for name in references(r)):
            return True
    if pair.spec.settings.rules and any(is_below(zone, pair.name) for zone in latest):
        return True  # a rule may name what lies in a zone below
    if not head.sources.may_name(source, pair.name, latest) or not (file := head.file(pair.name)):
        return False
    if any(is_below(zone, dname.target) for dname in file.data.of_type("DNAME") for zone in latest):
        return True
    names = {name for record in file.data.of_type(*REFERRING_TYPES) for name in references(record)}
    names.update(relative.written for relative in file.relative_names)
    # A delegation is judged here only while the policy does not list the zone below.
    names.update(cut for cut in file.data.cuts if (cut in head.specs) != (cut in base.specs))
    return any(_lies_in(name, latest, pair.name) for name in names)


def _is_orphan(zone_set: ZoneSet, zone: Name) -> bool:
    return zone in zone_set.specs and zone_set.undelegating_parent(zone) is not None


def _delegation(zone_set: ZoneSet, zone: Name) -> list[Record]:
    """What the parent's file, if there is one, says about the zone."""
    if not (parent := zone_set.holder(parent_of(zone))):
        return []
    records = parent.data.get(zone, "NS", "DS")
    glue = [r for ns in records if ns.type == "NS" for r in parent.data.addresses(ns.target)]
    return [*records, *glue, *filter(None, [parent.data.diversion(zone)])]


def _lies_in(name: Name, zones: set[Name], own: Name) -> bool:
    """A name in the zone itself is not in its parent, whatever it ends with."""
    return next((zone for zone in lineage(name) if zone == own or zone in zones), own) != own


def given_paths(comparison: Comparison, files: Sequence[Path]) -> list[str]:
    """The command line's files and folders, as the repository spells them and without links."""
    trees = [comparison.visible, *([comparison.base.tree] if comparison.base else [])]
    paths = {file: path_in(comparison.head, file) for file in files}
    if missing := [file for file in files if not any(tree.kind(paths[file]) for tree in trees)]:
        where = (
            "neither the change nor its base" if comparison.base else "no part of the repository"
        )
        raise BadInput(*(f"{file}: it is in {where}; check the spelling" for file in missing))
    real = (tree.real_path(path) for tree in trees for path in paths.values())
    return list(dict.fromkeys([*paths.values(), *real]))


def _owning(pairs: list[ZonePair], paths: list[str], policy: str) -> list[ZonePair]:
    """The zones that these files belong to, or did in the base. The policy belongs to all."""

    def is_given(pair: ZonePair) -> bool:
        before = pair.base.opened(pair.name) if pair.base else ()
        files = [
            policy,
            pair.moved_to or pair.spec.file or policy,
            *pair.head.opened(pair.name),
            *before,
        ]
        return any(is_inside(file, path) for file in files for path in paths)

    return list(filter(is_given, pairs))


def parse_shard(text: str) -> tuple[int, int]:
    fit = re.fullmatch(r"(\d{1,3})/(\d{1,3})", text, re.ASCII)
    if not fit or not 1 <= int(fit[1]) <= int(fit[2]):
        raise ValueError(f"{text[:100]!r} is not a shard; write it like 1/4, counting from 1")
    return int(fit[1]), int(fit[2])


def _shard(pairs: list[ZonePair], number: int, count: int) -> Shard:
    """By a hash of its name, so that a zone stays in its shard whatever other zones there are."""
    from hashlib import sha256  # slow to load

    hashes = (int.from_bytes(sha256(pair.spec.name.encode()).digest()[:8]) for pair in pairs)
    return Shard(
        number, count, [n for n, value in enumerate(hashes) if value % count == number - 1]
    )
