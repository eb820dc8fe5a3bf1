"""The parent's servers agree on the delegation (step 3).

Parent servers that also serve the zone answer with the zone's own NS set, and the others refer.
Each group is compared within itself, and then the two with each other. This does not apply to an
undelegated zone.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.doc.procedure import (
    TELL_THE_PARENT,
    delegating,
    ns_sets,
    parent_referrals,
    unequal_ttls,
)
from zonegate.model.findings import Sides, Tag
from zonegate.model.levels import ERROR, INFO, WARNING
from zonegate.views.zone import Zone

COUNTS = Tag(
    "DOC_DELEGATION_COUNTS", INFO, "{ns_count} NS and {glue_count} glue records came from {ns}."
)
TTLS_DIFFER = Tag(
    "DOC_DELEGATION_TTLS_DIFFER",
    ERROR,
    "The delegation's NS records have unequal TTLs ({ttl_list}) at {ns}.",
    TELL_THE_PARENT,
)
NS_DIFFER = Tag(
    "DOC_DELEGATION_NS_DIFFER",
    ERROR,
    "The parent's servers ({among}) give different NS sets: {ns_sets}.",
    "If the name servers were just changed, wait until that has spread. Otherwise make the NS "
    "records in the parent and in the zone the same on every server.",
)
NOT_LISTED = Tag(
    "DOC_PARENT_SERVER_NOT_LISTED",
    WARNING,
    "The parent's server {ns} answers for the zone itself, but no NS record names it.",
    "Add an NS record for the server, or remove the zone from it so that it cannot go stale there.",
)


@case(Judges.SERVERS, about="NS", requires=(), runs=Runs.IF_ENABLED)
async def check(zone: Zone) -> Findings:
    answered = await parent_referrals(zone)
    for server, reply in answered:
        glue_count = sum(map(len, reply.glue.values()))
        yield COUNTS(ns=server, ns_count=len(reply.ns_records), glue_count=glue_count)
    replies = delegating(answered)
    for finding in unequal_ttls(replies, TTLS_DIFFER):
        yield finding

    authoritative = [(server, reply) for server, reply in replies if reply.aa]
    referring = [(server, reply) for server, reply in replies if not reply.aa]
    groups = {"authoritative": ns_sets(authoritative), "referring": ns_sets(referring)}
    if all(len(sets) == 1 for sets in groups.values()):
        groups = {"authoritative against referring": ns_sets(replies)}
    for among, sets in groups.items():
        if len(sets) > 1:
            yield NS_DIFFER(among=among, ns_sets=Sides(sets))

    listed = {name for _, reply in replies for name in reply.glue}
    for server, _ in authoritative:
        if server.name not in listed:
            yield NOT_LISTED(ns=server)
