"""Collecting one part of the SOA from every server, to compare them."""

from collections.abc import Callable

from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import K, group
from zonegate.model.levels import DEBUG
from zonegate.model.servers import Server
from zonegate.model.soa import Soa, fields_of
from zonegate.views.zone import Zone

NO_RESPONSE = Tag("NO_RESPONSE", DEBUG, "No answer from {ns}.")
NO_SOA = Tag("NO_RESPONSE_SOA_QUERY", DEBUG, "No SOA record in the answer from {ns}.")
SOA_FAILURES = (NO_RESPONSE, NO_SOA)

SAME_VERSION = (
    "The servers hold different versions of the zone. Raise the serial on the primary and check "
    "that each secondary transfers it."
)


async def compare_soas(
    zone: Zone, part: Callable[[Soa], K]
) -> tuple[list[Finding], list[dict[K, list[Server]]]]:
    """Findings on the servers that give no SOA, and each comparison: value -> servers."""
    replies = await zone.ask_all("SOA")
    failures = [(NO_SOA if r else NO_RESPONSE)(ns=server) for server, r in replies if not r.records]
    parts = [
        (server, part(fields_of(reply.records[0]))) for server, reply in replies if reply.records
    ]
    providers = zone.settings.by_soa_group(parts)
    return failures, [group((value, server) for server, value in each) for each in providers]
