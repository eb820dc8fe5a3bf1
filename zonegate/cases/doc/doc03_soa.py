"""Every delegated server gives the same, single SOA with authority (step 4).

The serials may differ by the policy's `accepted_serial_difference`. The other fields of the SOA
are compared when the serials are equal.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.doc.procedure import soa_faults, sound, zone_soas
from zonegate.model.findings import Sides, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.serial import differ_by_more_than
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

_SERVE_IT = "Make this server serve the zone, or take it out of the delegation at the registrar."

NOT_AUTHORITATIVE = Tag(
    "DOC_NOT_AUTHORITATIVE",
    ERROR,
    "The SOA question got an answer without authority from {ns}.",
    _SERVE_IT,
)
NO_SOA = Tag("DOC_NO_SOA", ERROR, "The zone's SOA did not come from {ns}.", _SERVE_IT)
MULTIPLE_SOA = Tag(
    "DOC_MULTIPLE_SOA",
    WARNING,
    "{count} SOA records came from {ns}.",
    "A zone has exactly one SOA. Remove the others from this server's copy.",
)
SERIALS_DIFFER = Tag(
    "DOC_SERIALS_DIFFER",
    ERROR,
    "The delegated servers hold different versions of the zone: serial {serials}.",
    "Check that the server with the older serial can transfer the zone from the primary.",
)
SOA_DIFFERS = Tag(
    "DOC_SOA_DIFFERS",
    ERROR,
    "The serials are equal, but the SOA records are not: {soas}.",
    "The zone was changed without raising the serial. Raise it, so that every server reloads.",
)


@case(Judges.SERVERS, about="SOA", runs=Runs.IF_ENABLED)
async def check(zone: Zone) -> Findings:
    replies = await zone_soas(zone)
    for fault in soa_faults(replies, NOT_AUTHORITATIVE, NO_SOA, MULTIPLE_SOA):
        yield fault
    for soas in zone.settings.by_soa_group((s, reply.records[0]) for s, reply in sound(replies)):
        serials = group((fields_of(soa).serial, server) for server, soa in soas)
        texts = group((soa.text, server) for server, soa in soas)
        if differ_by_more_than(zone.settings.accepted_serial_difference, serials):
            yield SERIALS_DIFFER(serials=Sides(serials))
        elif len(serials) == 1 and len(texts) > 1:
            yield SOA_DIFFERS(soas=Sides(texts))
