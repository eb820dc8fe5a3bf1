"""No zone's file is removed.

Without its file the whole zone goes out of service. A file that is renamed, here and in the
policy, is not removed, and nor is one whose records all go back into the parent zone. It is only a
warning for a source that just added records to the zone, and for a zone at a provider that its
listed parent did not delegate.
"""

from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import SIGNING_TYPES, Location, Record
from zonegate.views.change import Change

OF_THE_ZONE_ITSELF = ("SOA", "DNSKEY", "CDS", "CDNSKEY", "NSEC3PARAM", *SIGNING_TYPES)

REMOVED = Tag(
    "CHANGE_ZONE_REMOVED",
    ERROR,
    "The file of {domain}, {path}, {fate}.",
    "Restore it, or give its new path in the policy. To retire the zone, add a waiver of this "
    "tag for it, and take it out of the policy if that names it.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    pair = change.pair
    if change.proposed or not change.base or not pair.base or not change.was_published():
        return
    before = pair.base.specs[change.name]
    if pair.head.sources.has(before) or _lives_on_in_parent(change):
        return
    file, path, count, at = change.base.file, before.file or "", len(change.before.records), None
    tree = pair.head.sources.tree
    if before.source and not before.source.zone and tree.exists(path):
        path, at = file.path, Location(file.path, 1) if tree.exists(file.path) else None
        fate = "no longer gives that zone, whose records go with it"
    elif pair.moved_to:
        fate = f"has moved to {pair.moved_to}, where the policy does not look for it"
    else:
        fate = f"is removed with all its {count} records"
    finding = REMOVED(at=at, domain=change.name, path=path, count=count, fate=fate)
    # A provider gives each zone servers of its own, so only a delegation leads there.
    was_unused = bool(file.provider and pair.base.undelegating_parent(change.name))
    yield replace(finding, lowered_to=WARNING) if file.is_partial or was_unused else finding


def _lives_on_in_parent(change: Change) -> bool:
    def is_kept(record: Record) -> bool:
        now = change.pair.head.records_at(record.name) or ()
        return any(other.type == record.type and other.name == record.name for other in now)

    content = [
        record
        for record in change.before.records
        if record.type not in OF_THE_ZONE_ITSELF
        and (record.name, record.type) != (change.name, "NS")
    ]
    return bool(content) and all(map(is_kept, content))
