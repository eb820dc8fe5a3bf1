"""Which of the policy's zones a run is about."""

import re
from collections.abc import Iterable
from hashlib import sha256

from zonegate.model import spf
from zonegate.model.names import Name, is_within, labels, lineage, parent_of
from zonegate.model.records import TARGET_TYPES, joined_text
from zonegate.model.results import Shard
from zonegate.model.settings import ZonePair
from zonegate.revisions.zones import Revisions
from zonegate.sources.text import to_plain
from zonegate.sources.tree import Unreadable
from zonegate.views.zone_set import ZoneSet


def changed(revisions: Revisions, *, offline: bool) -> list[ZonePair]:
    head, base = revisions.head, revisions.base
    if base is None:
        return revisions.pairs
    edited = {pair.spec.name for pair in revisions.pairs if not head.is_same(base, pair.spec.name)}

    def is_affected(pair: ZonePair) -> bool:
        spec = pair.spec
        if spec.name in edited or pair.before is None or pair.before != pair.after:
            return True
        if not spec.file:
            return not offline  # nothing else gates it
        is_below_an_edit = edited.intersection(lineage(spec.name))
        if is_below_an_edit and _delegation(head, spec.name) != _delegation(base, spec.name):
            return True
        return _points_into(head, spec.name, edited)

    return list(filter(is_affected, revisions.pairs))


def _delegation(zone_set: ZoneSet, zone: Name) -> set[tuple[str, str]]:
    """What the parent's file, if there is one, says about the zone."""
    if not (parent := zone_set.holder(parent_of(zone))):
        return set()
    records = parent.data.get(zone, "NS", "DS")
    glue = [r for ns in records if ns.type == "NS" for r in parent.data.addresses(ns.target)]
    return {(record.name, record.text) for record in (*records, *glue)}


def _points_into(zone_set: ZoneSet, zone: Name, others: set[Name]) -> bool:
    if not others:
        return False
    # Most files do not even mention the others, and need not be read.
    text = b"".join(to_plain(octets or b"").octets for octets in zone_set.contents(zone).values())
    text = text.lower()
    mentioned = [name for name in others if "".join(labels(name)[:1]).encode() in text]
    if not mentioned or not (file := zone_set.file(zone)):
        return False
    targets = {record.target for record in file.data.of_type(*TARGET_TYPES)}
    for policy in filter(spf.is_spf, map(joined_text, file.data.of_type("TXT"))):
        targets.update(re.findall(r"[:=]([\w.-]+?)\.?(?:[ /]|$)", policy.lower()))
    # A name in this zone is not in its parent, whatever it ends with.
    return any(
        is_within(target, name) and not (is_within(target, zone) and is_within(zone, name))
        for target in targets
        for name in mentioned
    )


def owning(revisions: Revisions, pairs: list[ZonePair], paths: Iterable[str]) -> list[ZonePair]:
    """The zones that these files belong to, or did in the base. The policy belongs to all."""
    zone_sets = [zone_set for zone_set in (revisions.head, revisions.base) if zone_set]
    wanted = {spelling for path in paths for spelling in _spellings(revisions.head, path)}
    if revisions.policy.path in wanted:
        return pairs
    return [
        pair
        for pair in pairs
        if any(
            wanted & _spellings(zone_set, path)
            for zone_set in zone_sets
            for path in zone_set.contents(pair.spec.name)
        )
    ]


def _spellings(zone_set: ZoneSet, path: str) -> set[str]:
    try:
        return {path, zone_set.tree.resolve(path)}
    except Unreadable:
        return {path}


def parse_shard(text: str) -> tuple[int, int]:
    fit = re.fullmatch(r"(\d{1,3})/(\d{1,3})", text, re.ASCII)
    if not fit or not 1 <= int(fit[1]) <= int(fit[2]):
        raise ValueError(f"{text[:100]!r} is not a shard; write it like 1/4, counting from 1")
    return int(fit[1]), int(fit[2])


def shard(pairs: list[ZonePair], number: int, count: int) -> Shard:
    """By a hash of its name, so that a zone stays in its shard whatever other zones there are."""
    hashes = (int.from_bytes(sha256(pair.spec.name.encode()).digest()[:8]) for pair in pairs)
    return Shard(
        number, count, [n for n, value in enumerate(hashes) if value % count == number - 1]
    )
