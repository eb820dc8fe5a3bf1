"""From a record's resource to its values, by the table of providers."""

from zonegate.formats.terraform.declared import Datum, RecordSet, UnknownRecords
from zonegate.formats.terraform.language.values import Unknown, Value, as_text
from zonegate.formats.terraform.providers import PROVIDERS, RECORDS, provider_of
from zonegate.formats.terraform.resources import Resource
from zonegate.formats.words import quoted

_OF_CERTIFICATES = ("validation", "dns_resource_record")  # their names start with an underscore


def read_record(resource: Resource) -> RecordSet | UnknownRecords:
    kind = RECORDS[resource.type]
    name = _name(resource)
    rdtype = kind.type if kind.type.isupper() else resource.one(kind.type)
    doubts = (resource.doubt, name, rdtype)
    if doubt := next((each for each in doubts if isinstance(each, Unknown)), None):
        return unknown_records_of(name, rdtype, doubt)
    has_literal_name = resource.spells_out(name)
    name, rdtype = _text(name), _text(rdtype).upper()
    if rdtype in PROVIDERS[provider_of(resource.type)].text_types:
        rdtype = "TXT"
    alias, ttl = resource.one(kind.alias), resource.one("ttl")
    routing = resource.one(kind.routing)
    return RecordSet(
        name,
        rdtype,
        _text(ttl),
        [datum_of(resource, kind.alias, [alias], name)] if alias else _data(resource, name, rdtype),
        resource.place_of(kind.name, None, name),
        resource.spans,
        is_whole_set=kind.is_whole_set,
        is_alias=bool(alias),
        is_proxied=bool(kind.proxy) and any(map(resource.has, kind.proxy.split("|"))),
        routing=(_text(routing) or resource.address) if routing else "",
        has_literal_name=has_literal_name,
    )


def _text(value: Value) -> str:
    return as_text(value) if isinstance(value, str | int | float) else ""


def _name(resource: Resource) -> Value:
    kind = RECORDS[resource.type]
    name = resource.one(kind.name)
    if not kind.service or not isinstance(name, str) or name.startswith("_"):
        return name
    parts = [_text(resource.one(f"{kind.service}.{key}")) for key in ("service", "proto")]
    if not all(parts):
        return name
    rest = _text(resource.one(f"{kind.service}.name")) or name
    return ".".join(parts if rest == "@" else [*parts, rest])


def unknown_records_of(name: Value, rdtype: Value, doubt: Unknown) -> UnknownRecords:
    known_type = _text(rdtype).upper()
    if not isinstance(name, Unknown):
        return UnknownRecords(_text(name), "", known_type, True, doubt.origin)
    is_of_certificate = any(word in name.origin for word in _OF_CERTIFICATES)
    start = name.start or ("_" if is_of_certificate else "")
    return UnknownRecords(start, name.end, known_type, False, doubt.origin)


def _data(resource: Resource, name: str, rdtype: str) -> list[Datum]:
    kind = RECORDS[resource.type]
    if resource.one(kind.resource_alias):
        return [Datum(None, resource.at, "an alias of a resource", is_after_apply=True)]
    layouts = kind.layouts.get(rdtype, kind.layouts[""])
    data = []
    for item in resource.all(kind.values):
        rows = [[_field(resource, f, item) for f in layout.split()] for layout in layouts]
        complete = [
            (layout, row) for layout, row in zip(layouts, rows, strict=True) if None not in row
        ]
        # A plan fills in, as unknown, the spelling that is not used.
        complete.sort(key=lambda pair: any(isinstance(each, Unknown) for each in pair[1]))
        if complete:
            layout, row = complete[0]
            path = kind.values if kind.values != "." else layout.split()[-1].lstrip('"')
            data.append(datum_of(resource, path, row, name))
    has_other_form = resource.one(kind.service) or (resource.one(kind.routing) and not kind.alias)
    if not data and has_other_form and rdtype not in kind.layouts:
        return [Datum(None, resource.at, "a block that zonegate does not read")]
    return data


def _field(resource: Resource, field: str, item: Value) -> Value:
    paths, has_default, default = field.lstrip('"').partition("=")
    value = resource.one(paths, item)
    if value is None:
        return default if has_default else None
    if isinstance(value, dict):
        return None
    if field[0] == '"' and not isinstance(value, Unknown):
        return quoted(as_text(value).encode(errors="replace"))
    return value


def datum_of(resource: Resource, path: str, row: list[Value], name: str) -> Datum:
    choices = (each.partition(".")[0] for each in path.partition("=")[0].split("|"))
    given = resource.arguments
    argument = next((each for each in choices if each in given), "")
    at = resource.place_of(argument, row[-1], name)
    if unknown := next((each for each in row if isinstance(each, Unknown)), None):
        return Datum(None, at, _as_template(unknown), unknown.is_after_apply)
    return Datum(" ".join(map(_text, row)), at, is_literal=resource.spells_out(row[-1]))


def _as_template(unknown: Unknown) -> str:
    if not unknown.start and not unknown.end:
        return unknown.origin
    return f"{unknown.start}${{{unknown.origin}}}{unknown.end}"
