"""Sorting resources into zones, and noting what cannot be sorted."""

import json
from collections.abc import Iterator, Sequence

from zonegate.formats.terraform.declared import (
    Declared,
    RecordSet,
    UnknownRecords,
    Zone,
    ZoneContent,
)
from zonegate.formats.terraform.language.values import Unknown, Value, as_text
from zonegate.formats.terraform.plan import SENSITIVE
from zonegate.formats.terraform.providers import (
    HOST_MAKERS,
    RECORDS,
    ZONES,
    is_unread_record,
    provider_of,
)
from zonegate.formats.terraform.record_sets import datum_of, read_record, unknown_records_of
from zonegate.formats.terraform.resources import Resource, digest_of
from zonegate.formats.terraform.zone_names import Target, ZoneNames, guess_zone
from zonegate.model.groups import group
from zonegate.model.remainder import Gap

USE_A_PLAN = "give the plan with --terraform-plan"
_ZONE_ID = "zone_id|hosted_zone_id"


class Declaring:
    def __init__(self, names: ZoneNames) -> None:
        self._names = names
        self._zones: dict[Zone, ZoneContent] = {}
        self._by_name: dict[tuple[str, str, bool], Zone] = {}
        self._by_resource: dict[Resource, Zone] = {}
        self._unnamed: list[tuple[Target, Resource]] = []
        self._doubts: list[tuple[Gap, Resource]] = []

    def add_all(self, resources: Sequence[Resource]) -> None:
        zones = [each for each in resources if each.type in ZONES]
        zones.sort(key=lambda zone: zone.is_data_source)
        others = [each for each in resources if each.type not in ZONES and not each.is_data_source]
        for zone in zones:
            self._names.note(zone)
        for zone in zones:
            self._add_zone(zone)
        for resource in others:
            if resource.type in RECORDS:
                self._add_record(resource)
        # These add to zones that only a record may have brought.
        for resource in others:
            if is_unread_record(resource.type):
                self.doubt(resource, f"zonegate does not read the type {resource.type}")
                self.add_unknown(resource.all(_ZONE_ID), UnknownRecords(why=resource.name))
            elif path := HOST_MAKERS.get(resource.type):
                unknown = unknown_records_of(resource.one(path), None, Unknown(resource.name))
                self.add_unknown(resource.all(_ZONE_ID), unknown)

    def doubt(self, resource: Resource, why: str, *, may_become_known: bool = False) -> None:
        gap = Gap(resource.at, resource.name, why, is_a_loss_if_gone=not may_become_known)
        self._doubts.append((gap, resource))

    def _add_zone(self, resource: Resource) -> None:
        kind, target = ZONES[resource.type], self._names.of_zone(resource)
        if not target.name:
            if not resource.is_data_source:
                self._unnamed.append((target, resource))
            return
        if target.resource not in (resource, None):  # it finds another by its id
            return
        is_private = kind.is_private or any(map(resource.has, kind.private_if))
        is_shared = (
            resource.is_data_source or resource.doubt or any(map(resource.has, kind.shared_if))
        )
        maker, ttl = "" if is_shared else resource.address, resource.one("ttl")
        own_ttl = as_text(ttl) if isinstance(ttl, int | str) else ""
        zone = Zone(
            provider_of(resource.type), target.name, is_private, maker, resource.at, own_ttl
        )
        if maker:
            zone = zone._replace(instance=resource.instance_id, is_moved=resource.is_moved)
        self._by_resource[resource] = zone = self._register(zone)
        if address := resource.one(kind.address):
            data = [datum_of(resource, kind.address, [address], "@")]
            top = RecordSet("@", "A", "", data, resource.at, resource.spans)
            self._zones[zone].record_sets.append(top)

    def _register(self, zone: Zone) -> Zone:
        """A zone that is only referred to is the first of its name that is created here."""
        first = self._by_name.setdefault((zone.provider, zone.name, zone.is_private), zone)
        zone = zone if zone.maker else first
        self._zones.setdefault(zone, ZoneContent(zone, [], []))
        return zone

    def _zone_of(self, target: Target, record: Resource) -> Zone:
        if target.resource in self._by_resource:
            return self._by_resource[target.resource]
        is_private = RECORDS[record.type].is_private
        return self._register(
            Zone(provider_of(record.type), target.name, is_private, "", record.at)
        )

    def _add_record(self, resource: Resource) -> None:
        reference = resource.one(RECORDS[resource.type].zone)
        if reference is None:
            self.doubt(resource, "it names no zone; give it one", may_become_known=True)
            return
        target = self._names.of_reference(reference, provider_of(resource.type))
        if not target.name:
            self._unnamed.append((target, resource))
            return
        content, record = self._zones[self._zone_of(target, resource)], read_record(resource)
        if isinstance(record, RecordSet):
            content.record_sets.append(record)
            return
        content.unknown_records.append(record)
        doubts = (resource.doubt, resource.one(RECORDS[resource.type].name))
        is_unread = any(isinstance(each, Unknown) and not each.is_after_apply for each in doubts)
        if is_unread and record.start != "_" and not resource.failure:
            why = f"its records depend on {record.why}; {_way_to_know(record.why)}"
            self.doubt(resource, why, may_become_known=True)

    def add_unknown(self, values: list[Value], unknown: UnknownRecords) -> bool:
        """Note that something else may add records to the zones among these values, if any are."""
        names = set(map(self._names.of_value, values))
        reached = [content for zone, content in self._zones.items() if zone.name in names]
        for content in reached:
            content.unknown_records.append(unknown)
        return bool(reached)

    def add_unknown_to_all(self, unknown: UnknownRecords) -> None:
        for content in self._zones.values():
            content.unknown_records.append(unknown)

    def declared(self, *, shows_ids: bool = True) -> Declared:
        gaps = [
            gap._replace(content=digest_of([each.digest for each in same]))
            for gap, same in group(self._doubts).items()
        ]
        unnamed = {}
        by_key = group((target.key, (target, resource)) for target, resource in self._unnamed)
        for key, pairs in by_key.items():
            target, resources = pairs[0][0], [resource for _, resource in pairs]
            if any(each.failure and each.failure.origin == key for each in resources):
                continue  # it has a gap of its own
            unnamed[key] = guess_zone(_known_endings(resources))
            subject = f"The zone {key}" if shows_ids else f"The zone of {resources[0].name}"
            why = _lack_of_a_name(target, unnamed[key] or "example.org", shows_ids=shows_ids)
            content = digest_of([each.digest for each in resources])
            gaps.append(Gap(resources[0].at, subject, why, content, is_a_loss_if_gone=False))
        return Declared(list(self._zones.values()), gaps, unnamed)


def _known_endings(resources: list[Resource]) -> Iterator[str]:
    """The records' names, or as much of their ends as is known."""
    for record in (each for each in resources if each.type in RECORDS):
        name = record.one(RECORDS[record.type].name)
        if isinstance(name, Unknown):
            yield name.end.lstrip(".")
        elif isinstance(name, str):
            yield name


def _way_to_know(origin: str) -> str:
    if origin == SENSITIVE:
        return "take that mark off it"
    if origin.startswith("var."):
        return "give its value under `variables` or `variable_files` in the policy"
    return USE_A_PLAN


def _lack_of_a_name(target: Target, example: str, *, shows_ids: bool) -> str:
    if not target.is_id:
        return f"its name is not known; {_way_to_know(target.key)}"
    key = json.dumps(target.key[:200]) if shows_ids else "ID"
    line = f"zone_ids: {{{key}: {example}}}"
    return f"it is known only by an id; give its name in the policy, like `{line}`"
