"""The name servers are in different address prefixes.

A prefix is a block of addresses that is routed as one, so servers that share it are cut off
together (RFC 2182, section 3.1). IPv4 and IPv6 are judged apart. The addresses are sent to the
database that `asn_database` names, so the case is off until enabled.
"""

from collections.abc import Iterator
from ipaddress import ip_address

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.connectivity.routes import (
    ANNOUNCED_IN,
    CHECK_THE_ADDRESS,
    RAW,
    TRY_AGAIN,
    has_no_entry,
    look_up_routes,
    routes_in,
)
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import INFO, NOTICE, WARNING
from zonegate.model.servers import Server
from zonegate.views.zone import Zone

SPREAD_THEM = "Move a name server to another network, or add one there."

NO_ENTRY = Tag(
    "CN04_EMPTY_PREFIX_SET",
    NOTICE,
    "The routing database knows no block of addresses (prefix) for {ns_ip}.",
    CHECK_THE_ADDRESS,
    subject=("ns_ip",),
    detail_of=("EMPTY_ASN_SET",),
)
DATABASE_ERROR = Tag(
    "CN04_ERROR_PREFIX_DATABASE",
    NOTICE,
    "The routing database gave no usable answer on the block of addresses (prefix) for {ns_ip}.",
    TRY_AGAIN,
    subject=("ns_ip",),
    detail_of=("ERROR_ASN_DATABASE",),
)
SINGLE = {
    version: Tag(
        f"CN04_IPV{version}_SINGLE_PREFIX",
        WARNING,
        f"All IPv{version} addresses of the name servers are in one block, {{ip_prefix}}.",
        SPREAD_THEM,
        detail_of=(f"IPV{version}_ONE_ASN",),
    )
    for version in (4, 6)
}
SAME = {
    version: Tag(
        f"CN04_IPV{version}_SAME_PREFIX",
        NOTICE,
        "The block of addresses {ip_prefix} is shared by {ns_list}.",
        SPREAD_THEM,
        subject=("ns_list",),
        detail_of=(f"IPV{version}_ONE_ASN", SINGLE[version].name),
    )
    for version in (4, 6)
}
DIFFERENT = {
    version: Tag(
        f"CN04_IPV{version}_DIFFERENT_PREFIX",
        INFO,
        "No other name server shares a block of addresses with {ns_list}.",
        subject=("ns_list",),
    )
    for version in (4, 6)
}


@case(
    Judges.DATA,
    about="NS",
    shares=(*SINGLE.values(), *SAME.values(), *DIFFERENT.values()),
    runs=Runs.IF_ENABLED,
)
async def check(zone: Zone) -> Findings:
    lookups = await look_up_routes(zone)
    prefixes: dict[Server, str] = {}
    for server, lookup in lookups:
        routes = routes_in(lookup)
        readable = [(route.prefix, route.text) for route in routes if route.prefix]
        is_wrong = any(ip_address(server.ip) not in prefix for prefix, _ in readable)
        if is_wrong or not (routes or has_no_entry(lookup)):
            yield DATABASE_ERROR(ns_ip=server)
        elif not readable:
            yield NO_ENTRY(ns_ip=server)
        else:
            prefix, text = readable[0]
            prefixes[server] = str(prefix)
            yield RAW(ns_ip=server, data=text)
            yield ANNOUNCED_IN(ns_ip=server, prefix=str(prefix))
    for version, servers in group((server.version, server) for server, _ in lookups).items():
        for finding in _judge(version, servers, prefixes):
            yield finding


def _judge(version: int, servers: list[Server], prefixes: dict[Server, str]) -> Iterator[Finding]:
    by_prefix = group((prefixes[server], server) for server in servers if server in prefixes)
    for prefix, members in by_prefix.items():
        if len(members) > 1:
            yield SAME[version](ip_prefix=prefix, ns_list=members)
        if members == servers:
            yield SINGLE[version](ip_prefix=prefix)
    if alone := [members[0] for members in by_prefix.values() if len(members) == 1]:
        yield DIFFERENT[version](ns_list=alone)
