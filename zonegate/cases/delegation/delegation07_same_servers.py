"""The parent and the zone list the same name servers.

Resolvers start with the parent's list, and many go on with the zone's own. A server that only the
parent lists still gets questions, though the zone's keeper may think it retired. One that only the
zone lists is no help when the others are down.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.conditions import not_the_root, working_server
from zonegate.cases.delegation.listings import NO_NS_IN_FILE
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO, NOTICE
from zonegate.views.zone import Zone

ONLY_IN_PARENT = Tag(
    "EXTRA_NAME_PARENT",
    ERROR,
    "The parent zone lists name servers that the zone does not: {extra}.",
    "Have the registrar remove those that are retired, and add an NS record for each of the rest.",
    subject=("extra",),
    detail_of=(*NO_NS_IN_FILE, "TOTAL_NAME_MISMATCH"),
    replaced_by="CHANGE_UPDATE_REGISTRAR",
)
ONLY_IN_CHILD = Tag(
    "EXTRA_NAME_CHILD",
    NOTICE,
    "The zone lists name servers that the parent zone does not: {extra}.",
    "Add them at the registrar, or remove their NS records from the zone.",
    subject=("extra",),
    detail_of=("TOTAL_NAME_MISMATCH",),
    replaced_by="CHANGE_UPDATE_REGISTRAR",
)
NONE_IN_COMMON = Tag(
    "TOTAL_NAME_MISMATCH",
    ERROR,
    "The zone and its parent have no name server in common.",
    "Decide which servers are the right ones, and list those in the zone and at the registrar.",
    detail_of=NO_NS_IN_FILE,
    replaced_by="CHANGE_UPDATE_REGISTRAR",
)
MATCH = Tag(
    "NAMES_MATCH",
    INFO,
    "The zone and its parent both list {nsname_list}.",
    subject=("nsname_list",),
)


@case(Judges.DATA, about="NS", requires=(working_server, not_the_root))
async def check(zone: Zone) -> Findings:
    child, delegation = await zone.child(), await zone.delegation()
    if not child.names and not any(reply for _, reply in await zone.ask_all("NS")):
        raise NotTested("no name server answers the NS question")
    own, delegated = set(child.names), set(delegation.names)
    if extra := delegated - own:
        yield ONLY_IN_PARENT(at=[r for r in delegation.records if r.target in extra], extra=extra)
    if extra := own - delegated:
        yield ONLY_IN_CHILD(at=[r for r in child.records if r.target in extra], extra=extra)
    if own.isdisjoint(delegated):
        yield NONE_IN_COMMON(at=child.records)
    elif own == delegated:
        yield MATCH(nsname_list=own)
