"""The names that records point at, as the files of the policy define them."""

import re

from zonegate.model.findings import Finding
from zonegate.model.groups import group
from zonegate.model.loading import Defect
from zonegate.model.names import ROOT, Name, is_below, is_within, labels
from zonegate.model.records import FLATTENED_TYPES, POINTING_TYPES, PROVIDER, Record
from zonegate.model.zone_file import RelativeName
from zonegate.views.file import FileZone

HOST_TYPES = ("MX", "NS", "SRV")
SERVICE_TYPES = ("HTTPS", "SVCB")

# Besides these, any two letters are taken for a top-level domain.
_COMMON_TLDS = {
    "app", "arpa", "biz", "cloud", "com", "dev", "edu", "email", "example", "gov", "info", "int",
    "invalid", "mil", "net", "online", "org", "site", "tech", "test", "xyz",
}  # fmt: skip
_ADDRESS = re.compile(r"\d{1,3}(\.\d{1,3}){3}|[\da-f]*:[\da-f]*:[\da-f:]*")


def pointers(zone: FileZone, *types: str) -> list[Record]:
    """The served records of these types that name a target, and do not lack its final dot."""
    return _with_whole_target(zone, zone.data.served(*types))


def far_pointers(zone: FileZone, *types: str) -> list[Record]:
    """The same, without those that point at a host of the zone."""
    far = zone.cached(_far_by_type)
    return _with_whole_target(zone, [record for rdtype in types for record in far.get(rdtype, ())])


def _far_by_type(zone: FileZone) -> dict[str, list[Record]]:
    data, hosts = zone.data, zone.own_hosts
    far = {record for target in data.by_target.keys() - hosts for record in data.by_target[target]}
    in_order = filter(far.__contains__, data.of_type(*POINTING_TYPES))
    return group((record.type, record) for record in in_order if data.is_served(record))


def _with_whole_target(zone: FileZone, records: list[Record]) -> list[Record]:
    faulty = {name.record for name in zone.cached(missing_dots)}
    named = (record for record in records if record.rdclass != PROVIDER or record.is_alias)
    return [record for record in named if record not in faulty and record.target != ROOT]


def doubtful_pointers(zone: FileZone) -> list[tuple[Record, list[Record] | None]]:
    """Each far pointer with one record of each type that its target has, if the files tell."""
    records = far_pointers(zone, "CNAME", *FLATTENED_TYPES, *HOST_TYPES, *SERVICE_TYPES)
    found: dict[Name, list[Record] | None] = {}
    for target in {record.target for record in records}:
        node = zone.zone_set.records_at(target)
        found[target] = node and list({record.type: record for record in node}.values())
    return [(record, found[record.target]) for record in records]


def may_dangle(record: Record) -> bool:
    """The target of a certificate challenge exists only during a renewal."""
    return record.name.startswith("_acme-challenge.")


def weigh_as_server(zone: FileZone, record: Record, finding: Finding) -> Finding:
    """For a target without an address. As one of the zone's own servers, it may stop loading."""
    is_server = (record.name, record.type) == (zone.name, "NS")
    if is_server and is_within(record.target, zone.name) and not zone.data.diversion(record.target):
        return zone.file.loader.weigh(finding, Defect.SERVER_WITHOUT_ADDRESS)
    return finding


def written_address(zone: FileZone, record: Record) -> str | None:
    """The IP address that stands where a name should, with or without a final dot."""
    text = record.target.removesuffix(f".{zone.name}")
    is_address = _ADDRESS.fullmatch(text) and not is_within(zone.name, "arpa")
    return text if is_address and record.target not in zone.data.nodes else None


def is_url(target: Name) -> bool:
    return "://" in target


def missing_dots(zone: FileZone) -> list[RelativeName]:
    return [name for name in zone.file.relative_names if _lacks_its_dot(zone, name)]


def is_tld(label: str) -> bool:
    return label in _COMMON_TLDS or (len(label) == 2 and label.isalpha())


def _lacks_its_dot(zone: FileZone, relative: RelativeName) -> bool:
    written, name, _, record, is_target, *_ = relative
    origin = name[len(written) + 1 :]
    if is_url(written):
        return False
    if relative.is_certain:
        return True
    if is_within(written, zone.name) or is_within(written, origin):
        return True
    if is_below(written, "in-addr.arpa") or is_below(written, "ip6.arpa"):
        return is_within(zone.name, "arpa") or is_target
    if not is_target or record is None or name in zone.data.nodes or zone.zone_set.may_hide(name):
        return False
    if zone.base_has(name):  # it was meant as it is, and its target is deleted
        return False
    if record.type == "PTR" and is_within(zone.name, "arpa"):
        return not labels(written)[-1][0].isdigit()  # RFC 4183 points at networks
    last = labels(written)[-1]
    # With names under `dev` in the zone, `web.dev` is more likely one of those.
    is_own = zone.data.has_name(f"{last}.{origin}") or zone.zone_set.holder(name) is not zone.file
    is_listed = zone.zone_set.holder(written) is not None
    is_long = len(labels(written)) > 2 and last.isalpha() and not zone.data.source_of(name)
    return (is_tld(last) or is_listed or is_long) and not is_own
