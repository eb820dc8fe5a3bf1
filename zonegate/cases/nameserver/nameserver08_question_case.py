"""Every name server repeats the question in the same letter case.

Some resolvers mix capitals into a name and expect them back, which makes answers harder to forge.
They may throw away an answer that spells the name differently.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.nameserver.common import UPDATE
from zonegate.cases.nameserver.spelling import TYPE, mixed_case
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO, WARNING
from zonegate.views.zone import Zone

CHANGED = Tag(
    "QNAME_CASE_INSENSITIVE",
    WARNING,
    "The name {domain} came back in another letter case from {ns}.",
    UPDATE,
)
KEPT = Tag(
    "QNAME_CASE_SENSITIVE", INFO, "The name {domain} came back in the same letter case from {ns}."
)


@case(Judges.SERVERS, about="NS")
async def check(zone: Zone) -> Findings:
    name = mixed_case(zone.name)
    for server, reply in await zone.ask_all(TYPE, name):
        if reply.echoed_name:
            yield (KEPT if reply.echoed_name == name else CHANGED)(ns=server, domain=name)
