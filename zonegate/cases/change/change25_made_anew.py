"""A zone at a provider is not deleted and created anew.

A tool that knows a zone by the name of its declaration does that when the name changes. The new
zone gets other name servers, and nothing resolves until the registrar or the parent names those.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.views.change import Change

MADE_ANEW = Tag(
    "CHANGE_ZONE_MADE_ANEW",
    WARNING,
    "{domain} would be deleted and created anew, with other name servers.",
    "If its resource is only renamed or moved, say so with a `moved` block. Otherwise give the "
    "registrar, or the parent zone, the new servers right after the deployment.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    old, new = change.base.file if change.base else None, change.zone.file
    if old and old.maker and new.maker and old.maker != new.maker and not new.is_moved:
        yield MADE_ANEW(at=new.first_line, domain=change.name)
