"""A zone below another is delegated to.

Resolvers find a zone through the NS records for it in the zone above. Without them it works only
while one server has both, and not for resolvers that validate a signed parent. A DS record means
something only beside such NS records. A zone that is internal, or has its servers given as `ns`,
needs no delegation.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.views.file import FileZone

NOT_DELEGATED = Tag(
    "FILE_ZONE_NOT_DELEGATED",
    WARNING,
    "{parent} has no NS records for {domain}, so resolvers may not find this zone.",
    "In the parent zone's file, add an NS record at this zone's name for each of its servers.",
)
LONE_DS = Tag(
    "FILE_DS_WITHOUT_NS",
    WARNING,
    "{owner} has a DS record and no NS record, so the DS vouches for no zone.",
    "Add the NS records of the zone below, or remove the DS. Check that both have the same name.",
    subject=("owner",),
    detail_of=("FILE_MISSING_DOT",),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    data = zone.data
    # CHANGE09 reports a delegation that the change removes.
    if (parent := zone.zone_set.undelegating_parent(zone.name)) and not zone.loses_delegation():
        top = data.soa or zone.file.first_line
        yield NOT_DELEGATED(at=top, domain=zone.name, parent=parent.name)
    for owner, ds in {ds.name: ds for ds in reversed(data.served("DS"))}.items():
        may_have_ns = data.is_unknown(owner, "NS") or data.may_have_more(owner)
        if owner != zone.name and not may_have_ns and not zone.zone_set.may_hide(owner):
            yield LONE_DS(at=ds, owner=owner)
