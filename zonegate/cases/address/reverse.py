"""Looking up the reverse names (PTR records) of name server addresses."""

from ipaddress import ip_address

from zonegate.cases.address.origin import records_of
from zonegate.model.classes import dataclass
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import Name
from zonegate.model.servers import Server
from zonegate.net.resolver import Lookup
from zonegate.net.tasks import attempt, for_each
from zonegate.views.name_servers import NameServers
from zonegate.views.zone import Zone

NO_REVERSE = Tag(
    "NAMESERVER_IP_WITHOUT_REVERSE",
    WARNING,
    "There is no reverse name (PTR record) for {ns_ip}.",
    "Ask whoever gave you the address, usually the hosting provider, to add a PTR record with the "
    "server's name.",
    subject=("ns_ip",),
)
NO_RESPONSE = Tag(
    "NO_RESPONSE_PTR_QUERY",
    WARNING,
    "The lookup of the reverse name (PTR record) got no usable answer for {ns}.",
    "Tell whoever gave you the address, usually the hosting provider, that its reverse zone "
    "does not work.",
    subject=("ns",),
)
REVERSE_FAILURES = (NO_REVERSE, NO_RESPONSE)


def backwards(ip: str) -> str:
    """The address as labels, last part first: octets for IPv4, hex digits for IPv6."""
    octets = ip_address(ip).packed
    return ".".join(reversed(octets.hex()) if ":" in ip else map(str, reversed(octets)))


def reverse_name(server: Server) -> Name:
    return f"{backwards(server.ip)}.{'ip6' if server.version == 6 else 'in-addr'}.arpa"


@dataclass(frozen=True)
class ReverseNames:
    known: dict[Server, Lookup]
    obstacle: NotTested | None  # why some addresses could not be found or looked up

    def require_all(self) -> None:
        if self.obstacle:
            raise self.obstacle

    def failures(self, own: NameServers) -> list[Finding]:
        return [_failure(s, lookup, own) for s, lookup in self.known.items() if not lookup.records]


async def reverse_names(zone: Zone, servers: NameServers) -> ReverseNames:
    """Offline, those addresses are still looked up whose reverse zone is among the files."""
    results = await for_each(servers.known, lambda s: attempt(zone.lookup(reverse_name(s), "PTR")))
    return ReverseNames(
        {server: result for server, result in results if isinstance(result, Lookup)},
        next((result for _, result in results if isinstance(result, NotTested)), servers.obstacle),
    )


def _failure(server: Server, lookup: Lookup, own: NameServers) -> Finding:
    at = records_of([server], own)
    if lookup.rcode in ("NOERROR", "NXDOMAIN"):
        return NO_REVERSE(nsname=server.name, ns_ip=server, at=at)
    return NO_RESPONSE(domain=reverse_name(server), ns=server, at=at)
