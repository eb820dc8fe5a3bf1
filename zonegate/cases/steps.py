"""Steps that cases of several families share."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

from zonegate.model.findings import Tag
from zonegate.model.levels import DEBUG
from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

NO_SOA_AT_ALL = Tag("NO_RESPONSE_SOA_QUERY", DEBUG, "No server gave the SOA record.")


def group(pairs: Iterable[tuple[K, V]]) -> dict[K, list[V]]:
    """Each key with its values, in the order in which they come."""
    groups: dict[K, list[V]] = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return dict(groups)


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


async def distinct_soas(zone: Zone) -> list[Record]:
    """Each version of the SOA, so that a verdict does not depend on which server is asked."""
    return list({soa.text: soa for _, soa in await authoritative_soas(zone)}.values())
