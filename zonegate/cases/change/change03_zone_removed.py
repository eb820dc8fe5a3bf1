"""No zone's file is removed.

Without its file the whole zone goes out of service. A file that is renamed, here and in the
policy, is not removed.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.views.change import Change

REMOVED = Tag(
    "CHANGE_ZONE_REMOVED",
    ERROR,
    "The file of {domain}, {path}, is removed with all its {count} records.",
    "Restore it, or give its new path in the policy. To retire the zone, take it out of the "
    "policy and add a waiver of this tag for it.",
)


@case(Judges.CHANGE, needs_file=False)
async def check(change: Change) -> Findings:
    if change.base and change.base_zones and not change.proposed:
        path = change.base_zones.specs[change.name].file or ""
        if not change.head_zones.tree.exists(path):
            yield REMOVED(domain=change.name, path=path, count=len(change.before.records))
