"""The parent zone's servers serve the parent zone properly (steps 1 and 2).

Every server of the parent is asked for the parent's SOA, however badly it answers other
questions. This does not apply to an undelegated zone.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.doc.procedure import TELL_THE_PARENT, parent_soas, soa_faults, sound
from zonegate.model.findings import Sides, Tag
from zonegate.model.groups import group
from zonegate.model.levels import CRITICAL, WARNING
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

NOT_AUTHORITATIVE = Tag(
    "DOC_PARENT_NOT_AUTHORITATIVE",
    WARNING,
    "The parent's SOA question got an answer without authority from {ns}.",
    TELL_THE_PARENT,
)
NO_SOA = Tag(
    "DOC_PARENT_NO_SOA", WARNING, "The parent's SOA did not come from {ns}.", TELL_THE_PARENT
)
MULTIPLE_SOA = Tag(
    "DOC_PARENT_MULTIPLE_SOA",
    WARNING,
    "{count} SOA records of the parent came from {ns}.",
    TELL_THE_PARENT,
)
SERIALS_DIFFER = Tag(
    "DOC_PARENT_SERIALS_DIFFER",
    WARNING,
    "The servers of {domain} hold different versions of it: serial {serials}.",
    "This is normal in a large parent zone that changes all the time; waive this tag for those.",
)
UNAVAILABLE = Tag(
    "DOC_PARENT_UNAVAILABLE",
    CRITICAL,
    "No server of the parent zone {domain} gave its SOA.",
    "Nothing below a dead parent can be looked up. Tell the parent zone's operator.",
)


@case(Judges.SERVERS, about="NS", requires=(), runs=Runs.IF_ENABLED)
async def check(zone: Zone) -> Findings:
    replies = await parent_soas(zone)
    parent = (await zone.parent()).name
    for fault in soa_faults(replies, NOT_AUTHORITATIVE, NO_SOA, MULTIPLE_SOA):
        yield fault
    serials = group(
        (fields_of(reply.records[0]).serial, server) for server, reply in sound(replies)
    )
    if len(serials) > 1:
        yield SERIALS_DIFFER(domain=parent, serials=Sides(serials))
    if not any(reply.records for _, reply in replies):
        yield UNAVAILABLE(domain=parent)
