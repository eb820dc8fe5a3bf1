"""No key is removed while the parent's DS needs it.

Validating resolvers trust the zone through a key that a DS record in the parent points at. If the
last such key of an algorithm goes, they treat every answer as forged.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.ds import points_at
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.views.change import Change

KEY_NEEDED = Tag(
    "CHANGE_KEY_STILL_NEEDED",
    ERROR,
    "The key with tag {keytag} is removed, but the parent's DS record still points at it.",
    "First replace or remove the DS at the registrar, and wait for its TTL to run out. Then "
    "remove the key.",
)


@case(Judges.CHANGE, about="DNSKEY")
async def check(change: Change) -> Findings:
    kept = change.zone.data.get(change.name, "DNSKEY")
    texts = {key.text for key in kept}
    removed = [key for key in change.before.get(change.name, "DNSKEY") if key.text not in texts]
    if not removed or change.zone.data.is_unknown(change.name, "DNSKEY"):
        return
    in_parent = await change.zone.ds()
    still_anchored = {ds.algorithm for ds in in_parent if any(points_at(ds, key) for key in kept)}
    orphans = [ds for ds in in_parent if any(points_at(ds, key) for key in removed)]
    for keytag in sorted({ds.keytag for ds in orphans if ds.algorithm not in still_anchored}):
        yield KEY_NEEDED(keytag=keytag)
