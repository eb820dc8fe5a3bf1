"""The lists of servers that each step of the procedure hands to the next."""

from collections.abc import Iterable, Iterator

from zonegate.model.errors import NotTested, Why
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.names import ROOT, Name, is_within
from zonegate.model.servers import Server, unique
from zonegate.net.messages import Reply
from zonegate.net.tasks import for_each
from zonegate.views.zone import Replies, Zone

TELL_THE_PARENT = "Only the parent zone's operator can mend this. Tell them, or waive this tag."


def has_parent(zone: Zone) -> bool:
    return not zone.is_undelegated and zone.name != ROOT


def sound(replies: Replies) -> Replies:
    """The replies that draw no complaint: authoritative, with exactly one SOA."""
    return [(server, reply) for server, reply in replies if reply.aa and len(reply.records) == 1]


def soa_faults(replies: Replies, not_aa: Tag, no_soa: Tag, multiple: Tag) -> Iterator[Finding]:
    for server, reply in replies:
        if reply and not reply.aa:
            yield not_aa(ns=server)
        if not reply.records:
            yield no_soa(ns=server)
        if len(reply.records) > 1:
            yield multiple(ns=server, count=len(reply.records))


def unequal_ttls(replies: Replies, tag: Tag) -> Iterator[Finding]:
    for server, reply in replies:
        if len(ttls := {record.ttl for record in reply.ns_records}) > 1:
            yield tag(ns=server, ttl_list=sorted(ttls))


def ns_sets(replies: Replies) -> dict[str, list[Server]]:
    """Each NS set, spelled out, with the servers that give it."""
    return group((spell(reply.glue), server) for server, reply in replies)


def spell(names: Iterable[Name]) -> str:
    return f"({', '.join(sorted(names))})"


async def parent_soas(zone: Zone) -> Replies:
    if not has_parent(zone):
        raise NotTested("the zone is tested without a parent", Why.DOES_NOT_APPLY)
    parent = await zone.parent()
    return await zone.ask_outside(parent.servers_of[parent.name], "SOA", parent.name)


async def parent_referrals(zone: Zone) -> Replies:
    """What each sound parent server says to the zone's NS question."""
    soas = await parent_soas(zone)
    if not any(reply.records for _, reply in soas):
        raise NotTested("no server of the parent zone gave its SOA")
    replies = await zone.ask_outside([server for server, _ in sound(soas)], "NS")
    return [(server, reply) for server, reply in replies if reply]


def delegating(replies: Replies) -> Replies:
    """The replies that hold the zone's NS set, as an answer or as a referral."""
    return [(s, r) for s, r in replies if any(ns.name == r.question.name for ns in r.ns_records)]


async def delegated_servers(zone: Zone) -> list[Server]:
    """Every server that any parent server names. One without an address stands as a bare name."""
    delegation = await zone.delegation()
    names = set(delegation.names)
    if has_parent(zone):
        names = {name for _, r in delegating(await parent_referrals(zone)) for name in r.glue}

    async def addresses(name: Name) -> list[Server]:
        known = [server for server in delegation.servers if server.name == name]
        return known or await zone.servers_named(name) or [Server(name)]

    return unique(server for _, found in await for_each(names, addresses) for server in found)


async def zone_soas(zone: Zone) -> Replies:
    servers = await delegated_servers(zone)
    replies = await zone.ask_each(await zone.testable(s for s in servers if s.ip), "SOA")
    return replies + [(server, Reply(zone.question("SOA"))) for server in servers if not server.ip]


async def inside_servers(zone: Zone) -> list[Server]:
    """The servers, delegated or the zone's own, whose names are inside the zone."""
    servers = unique([*await delegated_servers(zone), *(await zone.child()).servers])
    return [server for server in servers if server.ip and is_within(server.name, zone.name)]
