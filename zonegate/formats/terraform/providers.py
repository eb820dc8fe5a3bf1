"""How each resource maps to zones and records, from its provider's documentation.

A path such as `data.target` leads through blocks, objects and lists. In a layout, `a|b` are two
spellings, `a=0` has a default, `"a` is put in quotes, and `.` is the list's item itself.
"""

import re
from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple


class Names(Enum):
    EITHER = auto()  # whole if it ends with the zone's name, and else relative
    EITHER_WITHOUT_AT = auto()  # the same, but @ is a label like any other
    RELATIVE = auto()
    WHOLE = auto()  # with its final dot


class Targets(Enum):
    WHOLE = auto()  # with or without a final dot
    AS_IN_A_ZONE_FILE = auto()
    NEED_THE_DOT = auto()


class Texts(Enum):
    INNER = auto()  # the provider puts quotes around it, and splits nothing
    QUOTED_OR_PLAIN = auto()
    AS_IN_A_ZONE_FILE = auto()
    QUOTED = auto()
    PLAIN = auto()  # quotes are data


class Provider(NamedTuple):
    title: str
    names: Names
    targets: Targets
    texts: Texts
    ttl: int  # by default
    ids_are_names: bool = False  # a record gives its zone by name
    exports_final_dots: bool = False
    replaces_servers: bool = False  # NS records at the top take the place of its own
    flattens_top: bool = False  # it takes a CNAME at the top, and serves its addresses
    drops_caa_dot: bool = False  # it wants a final dot after an authority, and does not serve it
    text_types: tuple[str, ...] = ()  # its own names for TXT


PROVIDERS = {
    "aws": Provider(
        "Route 53", Names.EITHER_WITHOUT_AT, Targets.WHOLE, Texts.INNER, 300, replaces_servers=True
    ),
    "cloudflare": Provider(
        "Cloudflare", Names.EITHER, Targets.WHOLE, Texts.QUOTED_OR_PLAIN, 300, flattens_top=True
    ),
    "google": Provider(
        "Cloud DNS",
        Names.WHOLE,
        Targets.NEED_THE_DOT,
        Texts.AS_IN_A_ZONE_FILE,
        300,
        exports_final_dots=True,
        replaces_servers=True,
    ),
    "azurerm": Provider(
        "Azure",
        Names.RELATIVE,
        Targets.WHOLE,
        Texts.PLAIN,
        3600,
        ids_are_names=True,
        exports_final_dots=True,
    ),
    "digitalocean": Provider(
        "DigitalOcean",
        Names.RELATIVE,
        Targets.NEED_THE_DOT,
        Texts.QUOTED_OR_PLAIN,
        1800,
        drops_caa_dot=True,
        ids_are_names=True,
    ),
    "hcloud": Provider(
        "Hetzner", Names.RELATIVE, Targets.AS_IN_A_ZONE_FILE, Texts.QUOTED, 3600, ids_are_names=True
    ),
    "hetznerdns": Provider(
        "Hetzner", Names.RELATIVE, Targets.AS_IN_A_ZONE_FILE, Texts.QUOTED_OR_PLAIN, 86400
    ),
    "ovh": Provider(
        "OVH",
        Names.RELATIVE,
        Targets.AS_IN_A_ZONE_FILE,
        Texts.QUOTED_OR_PLAIN,
        3600,
        ids_are_names=True,
        text_types=("DKIM", "DMARC", "SPF"),
    ),
    "namedotcom": Provider(
        "name.com", Names.RELATIVE, Targets.WHOLE, Texts.QUOTED_OR_PLAIN, 300, ids_are_names=True
    ),
}


class ZoneKind(NamedTuple):
    """A resource or a data source that stands for a zone."""

    name: str = "name"  # the path of its name
    id: str = ""  # of the id by which a data source may ask for it
    handle: str = ""  # of another name, by which records give it
    private_if: tuple[str, ...] = ()  # one is set, or has the value after =
    shared_if: tuple[str, ...] = ()  # the same, if its records come from elsewhere
    listed_in: tuple[str, ...] = ()  # the attributes that give it as a list of one
    is_private: bool = False
    id_is_name: bool = False
    address: str = ""  # of the A record that it gets at its top


ZONES = {
    "aws_route53_zone": ZoneKind(id="zone_id", private_if=("vpc", "vpc_id", "private_zone=true")),
    "cloudflare_zone": ZoneKind(
        "zone|name|filter.name",
        "zone_id",
        private_if=("type=internal",),
        shared_if=("type=partial", "type=secondary"),
    ),
    "cloudflare_zones": ZoneKind("name|filter.name", listed_in=("zones", "result")),
    "google_dns_managed_zone": ZoneKind(
        "dns_name", handle="name", private_if=("visibility=private",)
    ),
    "azurerm_dns_zone": ZoneKind(),
    "azurerm_private_dns_zone": ZoneKind(is_private=True, shared_if=("name",)),
    "digitalocean_domain": ZoneKind(id_is_name=True, address="ip_address"),
    "hcloud_zone": ZoneKind(id="id", shared_if=("mode=secondary",)),
    "hetznerdns_zone": ZoneKind(),
    "ovh_domain_zone": ZoneKind("name|plan.configuration.value", id_is_name=True),
}


class RecordKind(NamedTuple):
    zone: str
    values: str  # the path of the list of its values; "." if the resource is one value
    layouts: Mapping[str, tuple[str, ...]] = {"": (".",)}  # by type; the first that is complete
    name: str = "name"
    type: str = "type"  # a path, or in capitals the type itself
    is_whole_set: bool = True  # so that no other resource may have its name and type
    is_private: bool = False
    alias: str = ""  # the path of a name whose records the provider serves
    resource_alias: str = ""  # of the id of a resource whose addresses it serves
    routing: str = ""  # of what is set if the provider chooses among several sets
    proxy: str = ""
    service: str = ""  # of a block whose `service` and `proto` start the name


_CLOUDFLARE = RecordKind(
    "zone_id",
    ".",
    {
        "": ("content|value",),
        "CAA": ('data.flags=0 data.tag "data.value', "content|value"),
        "DS": ("data.key_tag data.algorithm data.digest_type data.digest", "content|value"),
        "HTTPS": ("data.priority data.target data.value=", "content|value"),
        "MX": ("priority=0 content|value",),
        "SRV": (
            "data.priority|priority=0 data.weight=0 data.port data.target",
            "priority=0 content|value",
        ),
        "SSHFP": ("data.algorithm data.type data.fingerprint", "content|value"),
        "SVCB": ("data.priority data.target data.value=", "content|value"),
        "TLSA": ("data.usage data.selector data.matching_type data.certificate", "content|value"),
    },
    is_whole_set=False,
    proxy="proxied|settings.flatten_cname",
    service="data",
)
_AZURE = {
    **dict.fromkeys(("a", "aaaa", "ns", "ptr"), ("records", ".")),
    "caa": ("record", 'flags tag "value'),
    "cname": ("record", "."),
    "mx": ("record", "preference exchange"),
    "srv": ("record", "priority weight port target"),
    "txt": ("record", "value"),
}

RECORDS = {
    "aws_route53_record": RecordKind(
        "zone_id", "records", alias="alias.name", routing="set_identifier"
    ),
    "cloudflare_record": _CLOUDFLARE,
    "cloudflare_dns_record": _CLOUDFLARE,
    "google_dns_record_set": RecordKind(
        "managed_zone",
        "rrdatas|routing_policy.wrr.rrdatas|routing_policy.geo.rrdatas",
        routing="routing_policy",
    ),
    **{
        f"azurerm_{private}dns_{rdtype}_record": RecordKind(
            "zone_name|private_dns_zone_id",
            values,
            {"": (layout,)},
            type=rdtype.upper(),
            is_private=bool(private),
            resource_alias="target_resource_id",
        )
        for rdtype, (values, layout) in _AZURE.items()
        for private in ("", "private_")
    },
    "digitalocean_record": RecordKind(
        "domain",
        ".",
        {
            "": ("value",),
            "CAA": ('flags=0 tag "value',),
            "MX": ("priority value",),
            "SRV": ("priority weight port value",),
        },
        is_whole_set=False,
    ),
    "hcloud_zone_rrset": RecordKind("zone", "records.value"),
    "hcloud_zone_record": RecordKind("zone", "value", is_whole_set=False),
    "hetznerdns_record": RecordKind("zone_id", "value", is_whole_set=False),
    "ovh_domain_zone_record": RecordKind(
        "zone", "target", name="subdomain", type="fieldtype", is_whole_set=False
    ),
    "namedotcom_record": RecordKind(
        "domain_name",
        ".",
        {"": ("answer",), "MX": ("priority=10 answer",), "SRV": ("priority=10 answer",)},
        name="host",
        type="record_type",
        is_whole_set=False,
    ),
}
# These make a host's records by the way. Each with the path of that name.
HOST_MAKERS = {
    "aws_route53_traffic_policy_instance": "name",
    "cloudflare_load_balancer": "name",
    "cloudflare_r2_custom_domain": "domain",
    "cloudflare_spectrum_application": "dns.name",
    "cloudflare_worker_domain": "hostname",
    "cloudflare_workers_custom_domain": "hostname",
    "cloudflare_workers_domain": "hostname",
}

_LIKE_A_RECORD = re.compile(
    r"_(records?|record_?sets?|rrsets?|records_exclusive)(_v\d)?$|_(zone|dns)_(import|file)$|^dns_\w+_set$"
).search


def provider_of(resource_type: str) -> str:
    return resource_type.partition("_")[0]


def is_unread_record(resource_type: str) -> bool:
    """Whether it looks like a DNS record, and is not in the table."""
    return resource_type not in RECORDS and bool(_LIKE_A_RECORD(resource_type))


def is_dns_module(source: str) -> bool:
    return bool(re.search(r"dns|route53", source, re.IGNORECASE))


def is_about_dns(resource_type: str) -> bool:
    return resource_type in ZONES or resource_type in RECORDS or is_unread_record(resource_type)


def shapes_zones(resource_type: str) -> bool:
    return resource_type in HOST_MAKERS or is_about_dns(resource_type)
