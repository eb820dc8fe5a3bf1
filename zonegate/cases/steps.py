"""Steps that cases of several families share."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Sequence

from zonegate.model.errors import NotTested, Why
from zonegate.model.findings import Tag
from zonegate.model.groups import K, V, group
from zonegate.model.levels import DEBUG
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.model.servers import Server, unique
from zonegate.net.messages import Reply
from zonegate.net.tasks import attempt, for_each
from zonegate.views.file import FileZone
from zonegate.views.name_servers import MOST_ADDRESSES
from zonegate.views.zone import Zone

NO_SOA_AT_ALL = Tag("NO_RESPONSE_SOA_QUERY", DEBUG, "No server gave the SOA record.")
NO_MX_ANSWER = Tag("NO_RESPONSE_MX_QUERY", DEBUG, "No server answered the MX question.")

MOST_MAIL_SERVERS = 50  # each costs lookups, and one reply can list thousands
MOST_DELEGATIONS = 500
MOST_SERVERS_OF_A_CUT = 13
MORE_IF_CHANGED = 10  # times a limit on lookups


def why_not_served(reply: Reply) -> str | None:
    """What is wrong with a reply to the SOA question, in words; None if nothing is."""
    if reply.authoritative_records:
        return None
    if not reply:
        return "it does not answer"
    if reply.rcode != "NOERROR":
        return f"it answers {reply.rcode}"
    return "it has no SOA for the zone" if reply.aa else "it answers without authority"


async def authoritative_soas(zone: Zone) -> list[tuple[Server, Record]]:
    """The SOA of each server that answers for the zone with authority."""
    replies = await zone.ask_all("SOA")
    return [(server, reply.records[0]) for server, reply in replies if reply.authoritative_records]


async def soas_if_served(zone: Zone) -> list[tuple[Server, Record]]:
    """The same, for a case that also runs when no delegated server works."""
    return await authoritative_soas(zone) if await zone.is_served() else []


async def first_answer(
    zone: Zone, rdtype: str, is_usable: Callable[[Reply], object]
) -> tuple[Server, Reply] | None:
    """The reply that stands for the zone, for a case that leaves disagreement to others.

    Servers come in the order of their names, and not of their speed, so that every run judges the
    same one. Those that the parent delegates to come first.
    """
    usable = [(server, reply) for server, reply in await zone.ask_all(rdtype) if is_usable(reply)]
    if len({frozenset(record.text for record in reply.records) for _, reply in usable}) > 1:
        delegated = (await zone.delegation()).known
        usable.sort(key=lambda pair: pair[0] not in delegated)
    return usable[0] if usable else None


async def judged_soa(zone: Zone) -> Record | None:
    """The SOA of the first server that answers with authority."""
    found = await first_answer(zone, "SOA", lambda reply: reply.authoritative_records)
    return found[1].records[0] if found else None


async def each_testable(
    items: Iterable[K], work: Callable[[K], Awaitable[V]]
) -> AsyncIterator[tuple[K, V]]:
    """Like `for_each`, but NotTested is raised only after the results that could be had."""
    results = await for_each(items, lambda item: attempt(work(item)))
    for item, result in results:
        if not isinstance(result, NotTested):
            yield item, result
    if obstacles := [result for _, result in results if isinstance(result, NotTested)]:
        raise max(obstacles, key=lambda obstacle: obstacle.incomplete)


async def up_to(
    most: int,
    what: str,
    items: Sequence[K],
    work: Callable[[K], Awaitable[V]],
    is_changed: Callable[[K], bool] = lambda _: True,
) -> AsyncIterator[tuple[K, V]]:
    """Like `each_testable`, with a bound on the work that one zone can ask for.

    Changed items come first, under a bound of their own. The others are cut in the order of their
    names, so that the base and the change leave out the same ones.
    """
    by_change = group((len(items) <= most or is_changed(item), item) for item in items)
    changed, others = by_change.get(True, []), sorted(by_change.get(False, []), key=str)
    most_changed = most * MORE_IF_CHANGED
    is_cut_short = len(changed) > most_changed
    try:
        async for result in each_testable([*changed[:most_changed], *others[:most]], work):
            yield result
    except NotTested:
        if not is_cut_short:
            raise
    if is_cut_short:
        reason = f"only {most_changed} changed {what} were looked up; split the change"
        raise NotTested(reason, Why.LIMIT, incomplete=True)
    if len(others) > most:
        raise NotTested(f"only the first {most} {what} were looked up", Why.LIMIT)


def each_mail_server(
    zone: Zone, names: Iterable[Name], work: Callable[[Name], Awaitable[V]]
) -> AsyncIterator[tuple[Name, V]]:
    return up_to(MOST_MAIL_SERVERS, "mail servers", sorted(names), work, zone.is_changed)


async def servers_of(zone: FileZone, ns: Record) -> list[Server]:
    """The addresses of an NS record's server: its glue in the file, or else a lookup."""
    glue = zone.servers_at(ns.target, zone.data.addresses(ns.target))
    return glue or await zone.servers_named(ns.target)


async def servers_of_cut(zone: FileZone, cut: Name) -> list[Server]:
    records = zone.data.get(cut, "NS")[:MOST_SERVERS_OF_A_CUT]
    found = await for_each(records, lambda ns: servers_of(zone, ns))
    return unique(server for _, servers in found for server in servers)[:MOST_ADDRESSES]
