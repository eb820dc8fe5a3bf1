"""Which zone a resource or an id stands for, and what such resources export."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import field
from functools import cache
from typing import Any, NamedTuple

from zonegate.formats.terraform.language.values import Unknown, Value
from zonegate.formats.terraform.providers import PROVIDERS, RECORDS, ZONES, provider_of
from zonegate.formats.terraform.resources import Resource
from zonegate.model.classes import dataclass
from zonegate.model.names import Name, is_within, labels, parse_name

_AZURE_ID = re.compile(r"(?i)/subscriptions/.*dnszones/([^/]+)").fullmatch


@dataclass(frozen=True)
class ZoneId(Unknown):
    """The id of a zone's resource. Its value does not matter, as it stands for that zone."""

    zone: Resource | None = field(default=None, repr=False)


class ZoneHandle(str):
    """A zone's name, taken from its resource at a provider whose records give it that way."""


class Target(NamedTuple):
    """A zone, as far as a reference tells."""

    name: Name  # empty if it is not known
    key: str  # what the policy would have to give the name for
    resource: Resource | None = None
    is_id: bool = True  # False: the name itself comes from a value that is not known


class ZoneNames:
    def __init__(self, by_id: Mapping[str, Name]) -> None:
        self._by_id = by_id
        self.handles: dict[tuple[str, str], Resource] = {}  # by provider, and handle or id

    def note(self, zone: Resource) -> None:
        """A resource takes the place of a data source that finds it."""
        for handle in (zone.one(ZONES[zone.type].handle), *zone.all("id|zone_id")):
            key = provider_of(zone.type), str(handle)
            is_plain = isinstance(handle, str | int) and self._own_name(zone)
            if is_plain and (key not in self.handles or not zone.is_data_source):
                self.handles[key] = zone

    def _own_name(self, zone: Resource) -> Name:
        return _as_name(zone.one(ZONES[zone.type].name))

    def of_zone(self, zone: Resource) -> Target:
        kind = ZONES[zone.type]
        if name := self._own_name(zone):
            return Target(name, "", zone)
        if isinstance(written := zone.one(kind.name), Unknown):
            return Target(self._by_id.get(written.origin, ""), written.origin, zone, is_id=False)
        reference = zone.one(kind.id or kind.handle)
        if reference is None or not zone.is_data_source:
            return Target(self._by_id.get(zone.name, ""), zone.name, zone)
        return self.of_reference(reference, provider_of(zone.type))

    def of_reference(self, reference: Value, provider: str) -> Target:
        if isinstance(reference, ZoneId) and reference.zone:
            return self.of_zone(reference.zone)
        if isinstance(reference, Unknown):
            return Target(self._by_id.get(reference.origin, ""), reference.origin)
        text = str(reference)
        for handle in (text, text.rpartition("/")[2]):
            if zone := self.handles.get((provider, handle)):
                return self.of_zone(zone)
        if in_id := _AZURE_ID(text):
            return Target(_as_name(in_id[1]), text)
        is_name = PROVIDERS[provider].ids_are_names and not text.isdecimal()
        return Target(self._by_id.get(text) or (_as_name(text) if is_name else ""), text)

    def of_value(self, value: Value) -> Name:
        """The zone whose id or name this is, at any provider."""
        if isinstance(value, ZoneId) and value.zone:
            return self.of_zone(value.zone).name
        key = value.origin if isinstance(value, Unknown) else str(value)
        zones = (zone for (_, handle), zone in self.handles.items() if handle == key)
        return next(map(self._own_name, zones), "") or self._by_id.get(key) or _as_name(value)

    def export(self, resource: Resource, name: str) -> Value:
        """What the provider computes for the attribute; None if that cannot be told."""
        if resource.type in RECORDS and name in ("fqdn", "hostname"):
            return self._whole_name(resource)
        if not (kind := ZONES.get(resource.type)):
            return None
        if name in kind.listed_in:
            return [{"id": self._id(resource), "name": self._name(resource)}]
        if name == kind.handle and isinstance(handle := resource.one(name), str):
            return ZoneHandle(handle)
        if name in ("id", "zone_id"):
            return (kind.id_is_name and self._name(resource)) or self._id(resource)
        return self._name(resource) if name in kind.name.split("|") else None

    def _id(self, zone: Resource) -> ZoneId:
        return ZoneId(f"{zone.address}.id", True, zone=zone)

    def _name(self, zone: Resource) -> str | None:
        name = self.of_zone(zone).name
        if not name:
            return None
        if PROVIDERS[provider_of(zone.type)].ids_are_names:
            return ZoneHandle(name)
        return f"{name}." if ZONES[zone.type].handle else name

    def _whole_name(self, record: Resource) -> str | None:
        kind, provider = RECORDS[record.type], provider_of(record.type)
        zone = self.of_reference(record.one(kind.zone), provider).name
        written = record.one(kind.name)
        if not zone or not isinstance(written, str):
            return None
        name = written.lower().removesuffix(".")
        if name in ("", "@"):
            name = zone
        elif not is_within(name, zone):
            name = f"{name}.{zone}"
        return f"{name}." if PROVIDERS[provider].exports_final_dots else name


def _as_name(value: Value) -> Name:
    try:
        return parse_name(value) if isinstance(value, str) else ""
    except ValueError:
        return ""


def guess_zone(names: Iterable[str]) -> Name:
    """The registered domain that these names of records lie in, if the whole ones agree."""
    domains = set()
    for written in names:
        name = written.lower().removesuffix(".")
        # `api.dev` may well be a relative name.
        if len(labels(name)) > 2 or name.endswith((".com", ".net", ".org", ".gov", ".edu")):
            domains.add(_as_name(_public_suffixes().privatesuffix(name)))
    domains.discard("")
    return domains.pop() if len(domains) == 1 else ""


@cache
def _public_suffixes() -> Any:
    from publicsuffixlist import PublicSuffixList  # slow to load, and most zones have a name

    return PublicSuffixList(accept_unknown=False, only_icann=True)
