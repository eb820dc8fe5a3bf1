"""All name servers have the same NS records.

Resolvers take the list of name servers from whichever server they ask, so each should give the
same names with the same TTL (RFC 1034, section 4.2.2).
"""

from typing import NamedTuple

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.consistency.soa import NO_RESPONSE, SAME_VERSION
from zonegate.model.findings import Sides, Tag
from zonegate.model.groups import group
from zonegate.model.levels import DEBUG, INFO, NOTICE
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.views.zone import Zone

NO_NS = Tag("NO_RESPONSE_NS_QUERY", DEBUG, "No authoritative NS records in the answer from {ns}.")
ONE_SET = Tag("ONE_NS_SET", INFO, "Every server that gave NS records lists {nsname_list}.")
MULTIPLE_SETS = Tag(
    "MULTIPLE_NS_SET",
    NOTICE,
    "The zone has {count} different sets of NS records: {sets}.",
    SAME_VERSION,
)
SET = Tag("NS_SET", INFO, "The name servers are {nsname_list}, according to {servers}.")


class NsSet(NamedTuple):
    names: tuple[Name, ...]
    ttls: tuple[int, ...]  # one for each name

    def __str__(self) -> str:
        return f"{' + '.join(self.names)} (TTL {'/'.join(map(str, dict.fromkeys(self.ttls)))})"


@case(Judges.SERVERS, asks="NS")
async def check(zone: Zone) -> Findings:
    replies = await zone.ask_all("NS")
    for server, reply in replies:
        if not reply.authoritative_records:
            yield (NO_NS if reply else NO_RESPONSE)(ns=server)
    sets = group((_ns_set(r.records), server) for server, r in replies if r.authoritative_records)
    if len(sets) == 1:
        yield ONE_SET(nsname_list=next(iter(sets)).names)
    elif sets:
        yield MULTIPLE_SETS(count=len(sets), sets=Sides(sets))
        for ns_set, servers in sets.items():
            yield SET(nsname_list=ns_set.names, servers=servers)


def _ns_set(records: list[Record]) -> NsSet:
    names, ttls = zip(*sorted((record.target, record.ttl) for record in records), strict=True)
    return NsSet(names, ttls)
