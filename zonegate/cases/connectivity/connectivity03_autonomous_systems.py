"""The name servers are in more than one autonomous system.

An autonomous system (AS) is the network of one operator. If it holds all the servers, one failure
there takes the zone off the Internet (RFC 2182, section 3.1). IPv4 and IPv6 are judged apart. The
addresses are sent to the database that `asn_database` names, so the case is off until enabled.
"""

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
from zonegate.model.levels import DEBUG, INFO, NOTICE, WARNING
from zonegate.views.zone import Zone

SPREAD_THEM = "Add a name server in another operator's network, such as a secondary DNS service."

ANNOUNCED_BY = Tag(
    "ASN_INFOS_ANNOUNCE_BY", DEBUG, "AS {asn} announces {ns_ip}.", subject=("ns_ip",)
)
NO_ENTRY = Tag(
    "EMPTY_ASN_SET",
    NOTICE,
    "The routing database knows no network operator (AS) for {ns_ip}.",
    CHECK_THE_ADDRESS,
    subject=("ns_ip",),
)
DATABASE_ERROR = Tag(
    "ERROR_ASN_DATABASE",
    NOTICE,
    "The routing database gave no usable answer on the network operator (AS) for {ns_ip}.",
    TRY_AGAIN,
    subject=("ns_ip",),
)
ONE = {
    version: Tag(
        f"IPV{version}_ONE_ASN",
        WARNING,
        f"The only network found for the name servers' IPv{version} addresses is AS {{asn}}.",
        SPREAD_THEM,
    )
    for version in (4, 6)
}
SAME = {
    version: Tag(
        f"IPV{version}_SAME_ASN",
        NOTICE,
        f"The name servers' IPv{version} addresses depend on the same networks: AS {{asn_list}}.",
        SPREAD_THEM,
    )
    for version in (4, 6)
}
DIFFERENT = {
    version: Tag(
        f"IPV{version}_DIFFERENT_ASN",
        INFO,
        f"The name servers' IPv{version} addresses are in different networks: AS {{asn_list}}.",
    )
    for version in (4, 6)
}


@case(
    Judges.DATA,
    about="NS",
    shares=(*ONE.values(), *SAME.values(), *DIFFERENT.values()),
    runs=Runs.IF_ENABLED,
)
async def check(zone: Zone) -> Findings:
    found: dict[int, set[tuple[int, ...]]] = {}
    for server, lookup in await look_up_routes(zone):
        route = next(iter(routes_in(lookup)), None)
        if not route or not route.asns:
            yield (NO_ENTRY if has_no_entry(lookup) else DATABASE_ERROR)(ns_ip=server)
            continue
        yield RAW(ns_ip=server, data=route.text)
        yield ANNOUNCED_BY(ns_ip=server, asn=route.asns)
        if route.prefix:
            yield ANNOUNCED_IN(ns_ip=server, prefix=str(route.prefix))
        found.setdefault(server.version, set()).add(route.asns)
    for version in sorted(found):
        yield _judge(version, found[version])


def _judge(version: int, asn_sets: set[tuple[int, ...]]) -> Finding:
    asns = sorted({asn for asn_set in asn_sets for asn in asn_set})
    if len(asns) == 1:
        return ONE[version](asn=asns[0])
    return (SAME if len(asn_sets) == 1 else DIFFERENT)[version](asn_list=asns)
