"""The resources of a plan, with what the files can add: lines, and zones that are to come."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from zonegate.formats.terraform import plan
from zonegate.formats.terraform.declared import Declared, Span
from zonegate.formats.terraform.declaring import Declaring
from zonegate.formats.terraform.language.values import Unknown, Value, leaves
from zonegate.formats.terraform.providers import RECORDS, ZONES, provider_of
from zonegate.formats.terraform.resources import Resource, digest_of
from zonegate.formats.terraform.zone_names import ZoneId, ZoneNames, guess_zone
from zonegate.model.groups import group
from zonegate.model.names import Name, lineage
from zonegate.model.records import Location
from zonegate.model.settings import ONLY_ID


class Files(NamedTuple):
    top: Location
    resources: Mapping[str, Resource] = {}  # by address; the calls of remote modules too
    names: ZoneNames | None = None


class Planned(Resource):
    def __init__(self, address: str, given: dict[str, Any], files: Files) -> None:
        self.type, self.is_data_source = given["type"], given["is_data_source"]
        self.address, self.name = address, plan.without_keys(address)
        self.refers_to: list[str] = given.get("refers_to", [])
        self.values = {key: _value(value) for key, value in given["values"].items()}
        # The files know a resource by its name alone if they do not know its keys.
        self.written = files.resources.get(address) or files.resources.get(self.name)
        calls = (address[:end] for end, sign in enumerate(address) if sign == ".")
        self._nearest = self.written or next(filter(None, map(files.resources.get, calls)), None)
        self.at = self._nearest.at if self._nearest else files.top
        if self.type in RECORDS:
            self._narrow_name(RECORDS[self.type].name)

    def _narrow_name(self, argument: str) -> None:
        """Of a name that is still to come, the files may know a part, and the plan knows none."""
        name = self.values.get(argument)
        if isinstance(name, Unknown) and name.is_after_apply:
            written = self.written.argument(argument) if self.written else None
            start, end = (written.start, written.end) if isinstance(written, Unknown) else ("", "")
            self.values[argument] = Unknown(self.name, True, start, end)

    @property
    def instance_id(self) -> str:
        return digest_of(self.one("id"))

    def argument(self, name: str) -> Value:
        return self.values.get(name)

    @property
    def arguments(self) -> list[str]:
        return [name for name, value in self.values.items() if value not in (None, [])]

    @property
    def spans(self) -> list[Span]:
        return self._nearest.spans if self._nearest else []

    def place_of(self, argument: str, value: Value, name: str) -> Location:
        if not self.written:
            return self.at
        as_written = (each for each in leaves(self.written.argument(argument)) if each == value)
        return self.written.place_of(argument, next(as_written, value), name)


def _value(value: Any) -> Value:
    if isinstance(value, list):
        return list(map(_value, value))
    if isinstance(value, dict) and plan.HIDDEN in value:
        return Unknown(value[plan.HIDDEN], value[plan.HIDDEN] == plan.AFTER_APPLY)
    if isinstance(value, dict):
        return {key: _value(inner) for key, inner in value.items()}
    return value


def declare(request: Mapping[str, Any], files: Files) -> Declared:
    before, after = (
        [Planned(address, given, files) for address, given in side.items()]
        for side in request["plan"]
    )
    resources = before if request["is_before"] else after
    by_id = _names_by_id([*before, *after], request["zone_ids"], files)
    names = ZoneNames(by_id)
    to_come = _ZonesToCome([each for each in resources if each.type in ZONES], names)
    for record in (each for each in resources if each.type in RECORDS):
        if isinstance(record.one(path := RECORDS[record.type].zone), Unknown):
            zone = to_come.zone_of(record)
            by_id[record.address] = _written_zone(record, files)
            reference = ZoneId("", True, zone=zone) if zone else Unknown(record.address, True)
            record.values[path.partition("|")[0]] = reference
    declaring = Declaring(names)
    declaring.add_all(resources)
    return declaring.declared(shows_ids=False)


def _written_zone(record: Planned, files: Files) -> Name:
    if not record.written or not files.names:
        return ""
    reference = record.written.one(RECORDS[record.type].zone)
    return files.names.of_reference(reference, provider_of(record.type)).name


def _names_by_id(
    resources: list[Planned], given: Mapping[str, Name], files: Files
) -> dict[str, Name]:
    """From both sides, so that they agree."""
    names = ZoneNames(given)
    for zone in (each for each in resources if each.type in ZONES):
        names.note(zone)
    references = ((r.one(RECORDS[r.type].zone), r) for r in resources if r.type in RECORDS)
    by_id = dict(given)
    with_id = ((str(key), record) for key, record in references if isinstance(key, str | int))
    for key, records in group(with_id).items():
        known = names.of_reference(key, provider_of(records[0].type)).name
        written = next(filter(None, (_written_zone(record, files) for record in records)), "")
        whole = (record.one("fqdn|hostname|name") for record in records)
        guess = guess_zone(name for name in whole if isinstance(name, str)) if not known else ""
        by_id[key] = known or written or given.get(ONLY_ID) or guess
    return by_id


class _ZonesToCome:
    """Those that the same plan creates, so that their records have no id for them yet."""

    def __init__(self, zones: list[Planned], names: ZoneNames) -> None:
        self._names = names
        self._by_address = {zone.address: zone for zone in zones}
        new = (zone for zone in zones if not isinstance(zone.one("id"), str))
        self._new = group((provider_of(zone.type), zone) for zone in new)
        self._by_references: dict[tuple[str, ...], dict[Name, list[Planned]]] = {}

    def zone_of(self, record: Planned) -> Planned | None:
        """By the best evidence that tells it from the others."""
        kind = RECORDS[record.type]
        reference = record.written.one(kind.zone) if record.written else None
        if isinstance(reference, ZoneId) and reference.zone:
            return self._by_address.get(reference.zone.address)
        candidates = self._candidates(provider_of(record.type), record.refers_to)
        for name in lineage(str(record.one(kind.name)).lower().removesuffix(".")):
            if name in candidates:
                return candidates[name][0]
        if len(candidates) != 1:
            return None
        (namesakes,) = candidates.values()
        return namesakes[0] if len(namesakes) == 1 else None

    def _candidates(self, provider: str, references: list[str]) -> dict[Name, list[Planned]]:
        """Those that the references lead to, or else all of the provider. By their names."""
        key = (provider, *references)
        if key not in self._by_references:
            new = self._new.get(provider, [])
            exact = [zone for zone in new if zone.address in references]
            zones = exact or [zone for zone in new if zone.name in references] or new
            self._by_references[key] = group((self._names.of_zone(z).name, z) for z in zones)
        return self._by_references[key]
