"""Every name server answers from the address that was asked.

Resolvers throw away an answer that comes from another address (RFC 2181, section 4), so to them
such a server is dead.
"""

from functools import partial
from ipaddress import ip_address

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Explains, Tag
from zonegate.model.levels import INFO, WARNING
from zonegate.model.servers import Server
from zonegate.net.tasks import any_done, for_each, start
from zonegate.views.zone import Zone

GRACE = 0.05  # seconds for the plain SOA reply, which was asked for when the server was found

DIFFERENT = Tag(
    "DIFFERENT_SOURCE_IP",
    WARNING,
    "A question to {ns} was answered from another address, {source}.",
    "Have the server listen on each of its addresses by itself, not on a wildcard address, and "
    "check any address translation (NAT) before it.",
    explains=Explains.SERVER,
)
SAME = Tag("SAME_SOURCE_IP", INFO, "Every answer came from the address that was asked.")


@case(Judges.SERVERS, about="NS")
async def check(zone: Zone) -> Findings:
    found = await for_each(await zone.servers(), partial(_source, zone))
    sources = {server: source for server, source in found if source}
    strays = [server for server in sources if ip_address(sources[server]) != ip_address(server.ip)]
    for server in strays:
        yield DIFFERENT(ns=server, source=sources[server])
    if sources and not strays:
        yield SAME()


async def _source(zone: Zone, server: Server) -> str | None:
    """A plain reply is taken only from the address asked, so it spares a further question."""
    plain = start(zone.ask(server, "SOA"))
    await any_done([plain], GRACE)
    if plain.done() and not plain.result().timed_out:
        return server.ip if plain.result() else None
    return (await zone.ask(server, "SOA", via="udp-any-source")).source
