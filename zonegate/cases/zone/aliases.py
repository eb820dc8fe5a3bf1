"""Whether a name that a record points at is an alias."""

from zonegate.model.names import Name, is_within
from zonegate.model.records import select
from zonegate.model.servers import Server
from zonegate.views.zone import Zone


async def is_alias(zone: Zone, server: Server, name: Name) -> bool | None:
    """None if no server says.

    A name in the zone is settled by the zone's server, even if the alias leads out of reach.
    """
    if is_within(name, zone.name):
        reply = await zone.ask(server, "A", name)
        if reply.aa and select(reply.answer, "CNAME", name):
            return True
        if reply.is_definite:
            return False
    lookup = await zone.lookup(name, "A")
    if lookup.aliases:
        return True
    return False if lookup.rcode in ("NOERROR", "NXDOMAIN") else None
