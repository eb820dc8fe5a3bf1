"""The parent has the right addresses for the name servers.

Along with the names of the servers, the parent hands out their addresses (glue). These are copies,
which nothing updates when an address changes, and a stale one sends resolvers to the wrong machine.
Glue for a name inside the zone is compared with what the zone's servers say, and other glue with a
lookup. An alias is not followed.
"""

from collections.abc import Iterator
from dataclasses import field

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.conditions import not_the_root, working_server
from zonegate.cases.delegation.listings import FILE_FAULTS
from zonegate.model.classes import dataclass
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG, ERROR, INFO, NOTICE
from zonegate.model.names import Name, is_below, is_within
from zonegate.model.records import ADDRESS_TYPES, Record
from zonegate.model.servers import Server
from zonegate.net.resolver import Lookup
from zonegate.net.tasks import for_each, together
from zonegate.views.name_servers import NameServers
from zonegate.views.zone import Zone

NO_RESPONSE = Tag("NO_RESPONSE", DEBUG, "No answer from {ns}.")
FAILED = Tag("CHILD_NS_FAILED", DEBUG, "No authoritative answer from {ns}.")
LAME = Tag(
    "CHILD_ZONE_LAME",
    ERROR,
    "No server of the zone answers with authority when asked for the address of {nsname}.",
    "Check that the servers run, and that each has loaded the zone.",
    subject=("nsname",),
)
WRONG_GLUE = Tag(
    "IN_BAILIWICK_ADDR_MISMATCH",
    ERROR,
    "The parent zone gives {parent_addresses}, but the zone itself has {zone_addresses}.",
    "Have the registrar change this name server's addresses (its glue) to those in the zone. If "
    "the registrar's are the right ones, mend the A and AAAA records.",
    detail_of=FILE_FAULTS,
    subject=("nsname", "stale"),
    replaced_by="CHANGE_UPDATE_REGISTRAR",
)
WRONG_OUTSIDE_GLUE = Tag(
    "OUT_OF_BAILIWICK_ADDR_MISMATCH",
    ERROR,
    "The parent zone gives {parent_addresses}, but a lookup of that name gives {zone_addresses}.",
    "Ask whoever runs this name server to update its addresses (its glue) at their registrar.",
    subject=("nsname", "stale"),
    replaced_by="CHANGE_UPDATE_REGISTRAR",
)
MISSING_GLUE = Tag(
    "EXTRA_ADDRESS_CHILD",
    NOTICE,
    "The zone has name server addresses that the parent zone lacks: {ns_ip_list}.",
    "Add them at the registrar, as the name servers' glue.",
    subject=("ns_ip_list",),
    detail_of=("TOTAL_NAME_MISMATCH", "EXTRA_NAME_CHILD", "IN_BAILIWICK_ADDR_MISMATCH"),
    replaced_by="CHANGE_UPDATE_REGISTRAR",
)
MATCH = Tag("ADDRESSES_MATCH", INFO, "The parent zone has the right name server addresses.")


@dataclass
class _Addresses:
    """What the holder of a name says that its addresses are."""

    records: list[Record] = field(default_factory=list)
    settled: set[str] = field(default_factory=set)  # the types that got an answer
    failures: list[tuple[Tag, Server]] = field(default_factory=list)
    is_lame: bool = False

    def add(self, rdtype: str, lookup: Lookup) -> None:
        if lookup or lookup.aliases:
            self.settled.add(rdtype)
            self.records += [] if lookup.aliases else lookup.records

    def replaces(self, ip: str) -> bool:
        """Whether the name has other addresses instead, so that this is no server of the zone."""
        return bool(self.records) and all(record.text != ip for record in self.records)


@case(Judges.DATA, about="NS", requires=(working_server, not_the_root))
async def check(zone: Zone) -> Findings:
    delegation, listed = await zone.delegation(), await zone.name_servers()
    names = [n for n in listed.names if is_within(n, zone.name) or delegation.glue.get(n)]
    found = dict(await for_each(names, lambda name: _addresses(zone, name)))
    for tag, server in dict.fromkeys(pair for each in found.values() for pair in each.failures):
        if not found.get(server.name, _Addresses()).replaces(server.ip):
            yield tag(ns=server)
    if lame := next((name for name in names if found[name].is_lame), None):
        yield LAME(nsname=lame)
        return

    glue = {name: _glue(zone, delegation, name) for name in names}
    faults = [f for name in names for f in _compare(zone, listed, name, glue[name], found[name])]
    for fault in faults:
        yield fault
    for name in names:
        if any(_type_of(ip) not in found[name].settled for ip in glue[name]):
            raise NotTested(f"no server gives the addresses of {name}")
    if not faults:
        yield MATCH()


def _glue(zone: Zone, delegation: NameServers, name: Name) -> set[str]:
    if is_within(name, zone.name):
        return {server.ip for server in delegation.known if server.name == name}
    # A spare address that is another delegated server's leads resolvers to the zone all the same.
    glue = set(delegation.glue[name])
    own = {server.ip for server in delegation.known if server.name == name}
    return glue - ({server.ip for server in delegation.known} - own) if glue & own else glue


async def _addresses(zone: Zone, name: Name) -> _Addresses:
    found = _Addresses()

    async def look_up(rdtype: str) -> None:
        found.add(rdtype, await zone.lookup(name, rdtype))

    if not is_within(name, zone.name):
        await for_each(ADDRESS_TYPES, look_up)
        return found
    referred = set()
    asked = await together(zone.ask_all(rdtype, name) for rdtype in ADDRESS_TYPES)
    for server, reply in (pair for replies in asked for pair in replies):
        if reply.referral and is_below(reply.referral, zone.name):
            referred.add(reply.question.type)
        elif reply.is_definite:
            found.add(reply.question.type, Lookup(reply.rcode, reply.authoritative_records))
        else:
            found.failures.append((FAILED if reply else NO_RESPONSE, server))
    found.is_lame = not referred and not found.settled
    await for_each(sorted(referred), look_up)
    return found


def _compare(
    zone: Zone, listed: NameServers, name: Name, glue: set[str], found: _Addresses
) -> Iterator[Finding]:
    is_inside = is_within(name, zone.name)
    ips = {record.text for record in found.records}
    if stale := {ip for ip in glue - ips if _type_of(ip) in found.settled}:
        yield (WRONG_GLUE if is_inside else WRONG_OUTSIDE_GLUE)(
            at=found.records if is_inside and found.records else listed.record(name),
            nsname=name,
            stale=stale,
            parent_addresses={f"{name}/{ip}" for ip in glue},
            zone_addresses={f"{name}/{ip}" for ip in ips},
        )
    if is_inside and (extra := [record for record in found.records if record.text not in glue]):
        yield MISSING_GLUE(at=extra, ns_ip_list=zone.servers_at(name, extra))


def _type_of(ip: str) -> str:
    return "AAAA" if ":" in ip else "A"
