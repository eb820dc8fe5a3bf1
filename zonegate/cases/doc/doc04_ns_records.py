"""The zone's servers agree on its NS set, with each other and with the parent (step 5).

Only servers that gave one authoritative SOA are asked. For an undelegated zone, the given name
servers stand for the parent's set.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.doc import procedure
from zonegate.model.findings import Sides, Tag
from zonegate.model.levels import ERROR
from zonegate.views.zone import Zone

TTLS_DIFFER = Tag(
    "DOC_NS_TTLS_DIFFER",
    ERROR,
    "The zone's NS records have unequal TTLs ({ttl_list}) at {ns}.",
    "Give all NS records of the zone the same TTL.",
)
NS_DIFFER = Tag(
    "DOC_NS_DIFFER",
    ERROR,
    "The zone's servers give different NS sets: {ns_sets}.",
    "Raise the serial on the primary, and check that each secondary transfers the zone.",
)
PARENT_MISMATCH = Tag(
    "DOC_NS_PARENT_MISMATCH",
    ERROR,
    "The zone lists the name servers {child_set}, and the parent lists {parent_set}.",
    "Make the NS records in the zone and the name servers at the registrar the same.",
)
NOT_LISTED = Tag(
    "DOC_SERVER_NOT_LISTED",
    ERROR,
    "The zone is served by {ns}, but its own NS records leave that out.",
    "Add an NS record for the server, or take it out of the delegation at the registrar.",
)


@case(Judges.SERVERS, about="NS", runs=Runs.IF_ENABLED)
async def check(zone: Zone) -> Findings:
    soas = await procedure.zone_soas(zone)
    asked = await zone.ask_each([server for server, _ in procedure.sound(soas)], "NS")
    replies = [(server, reply) for server, reply in asked if reply.records]
    if not replies:
        return
    for finding in procedure.unequal_ttls(replies, TTLS_DIFFER):
        yield finding

    sets = procedure.ns_sets(replies)
    if len(sets) > 1:
        yield NS_DIFFER(ns_sets=Sides(sets))
    else:
        for parent_set in await _parent_sets(zone):
            if parent_set not in sets:
                yield PARENT_MISMATCH(child_set=next(iter(sets)), parent_set=parent_set)

    listed = {name for _, reply in replies for name in reply.glue}
    for server, reply in soas:
        if reply.aa and server.name not in listed:
            yield NOT_LISTED(ns=server)


async def _parent_sets(zone: Zone) -> list[str]:
    """The set of each group of parent servers that agrees within itself."""
    if not procedure.has_parent(zone):
        return [procedure.spell((await zone.delegation()).names)]
    replies = procedure.delegating(await procedure.parent_referrals(zone))
    groups = [procedure.ns_sets([(s, r) for s, r in replies if r.aa == aa]) for aa in (True, False)]
    return sorted({spelled for sets in groups if len(sets) == 1 for spelled in sets})
