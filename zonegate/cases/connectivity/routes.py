"""Asking a Cymru-style database how the addresses of the name servers are routed.

It answers with TXT records such as "64496 64497 | 192.0.2.0/24 | ...": the autonomous systems
that announce a prefix, and the prefix.
"""

import re
from ipaddress import IPv4Network, IPv6Network, ip_network
from typing import NamedTuple

from zonegate.cases.address.reverse import backwards
from zonegate.model.findings import Tag
from zonegate.model.levels import DEBUG
from zonegate.model.names import join
from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.net.resolver import Lookup
from zonegate.net.tasks import for_each
from zonegate.views.zone import Zone

Prefix = IPv4Network | IPv6Network

RAW = Tag(
    "ASN_INFOS_RAW", DEBUG, "The routing database has {data} for {ns_ip}.", subject=("ns_ip",)
)
ANNOUNCED_IN = Tag(
    "ASN_INFOS_ANNOUNCE_IN", DEBUG, "The prefix {prefix} holds {ns_ip}.", subject=("ns_ip",)
)

CHECK_THE_ADDRESS = (
    "Check that the address is right and public. If it is, ask its provider whether it is "
    "announced to the Internet."
)
TRY_AGAIN = (
    "This is no fault of the zone. Try again later, or name another database with `asn_database` "
    "in the policy."
)


class Route(NamedTuple):
    text: str
    asns: tuple[int, ...]  # empty if they cannot be read
    prefix: Prefix | None


async def look_up_routes(zone: Zone) -> list[tuple[Server, Lookup]]:
    async def look_up(server: Server) -> Lookup:
        family = "origin6" if server.version == 6 else "origin"
        name = join(f"{backwards(server.ip)}.{family}", zone.settings.asn_database)
        return await zone.lookup(name, "TXT")

    return await for_each((await zone.name_servers()).servers, look_up)


def has_no_entry(lookup: Lookup) -> bool:
    """The database works, and does not know the address. An alias of nothing is its fault."""
    return lookup.rcode in ("NOERROR", "NXDOMAIN") and not lookup.records and not lookup.aliases


def routes_in(lookup: Lookup) -> list[Route]:
    """The most specific comes first."""
    routes = map(_route, lookup.records if lookup.rcode == "NOERROR" else ())
    return sorted(routes, key=lambda r: (-r.prefix.prefixlen if r.prefix else 1, r.text))


def _route(record: Record) -> Route:
    numbers, _, rest = b"".join(record.data.strings).decode("ascii", "replace").partition("|")
    words = numbers.split()
    is_readable = all(re.fullmatch("[0-9]{1,10}", word) for word in words)
    asns = tuple(sorted(set(map(int, words)))) if is_readable else ()
    return Route(record.text, asns, _prefix(rest.partition("|")[0].strip()))


def _prefix(text: str) -> Prefix | None:
    try:
        return ip_network(text, strict=False) if "/" in text else None
    except ValueError:
        return None
