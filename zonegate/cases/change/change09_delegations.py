"""A change to a delegation does not cut the zone below off.

A DS record that matches none of the child's keys makes validating resolvers refuse the whole child,
so its servers are asked for their keys before the merge. A zone that the policy lists must also
keep its delegation, and a delegation should keep its DS. DELEGATION01 counts the servers of a
listed zone, and this case those of the others, when their NS records change. A name that starts
with an underscore, such as that of a certificate challenge, may have just one.
"""

from collections.abc import Iterator
from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import MOST_DELEGATIONS, servers_of_cut, up_to
from zonegate.model.ds import ds_of, points_at
from zonegate.model.errors import NotTested
from zonegate.model.findings import Explains, Finding, Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.net.messages import DNSSEC
from zonegate.views.change import Change

UNDELEGATED = Tag(
    "CHANGE_DELEGATION_REMOVED",
    ERROR,
    "The NS records of {owner} are removed, so that zone can no longer be found.",
    "Put them back. To retire the zone, take it out of the policy too.",
)
NO_KEY = Tag(
    "CHANGE_DS_MATCHES_NO_KEY",
    ERROR,
    "No DS record of {owner} matches a key that its servers give.",
    "Copy the DS again from the zone's signer. Sign the zone first, and add its DS afterwards. For "
    "a new key, add its DS beside the old one, and remove that only when the new key signs.",
    explains=Explains.RECORD,
)
DS_REMOVED = Tag(
    "CHANGE_DS_REMOVED",
    WARNING,
    "{owner} loses its last DS record, so DNSSEC no longer protects that zone from forgery.",
    "Put it back, unless the zone is to become unsigned. For a new key, replace the DS.",
)
ONE_SERVER = Tag(
    "CHANGE_DELEGATION_ONE_SERVER",
    WARNING,
    "{owner} is delegated to only one server, and is gone whenever that is.",
    "Have a second server serve it, and add an NS record for that.",
    subject=("owner",),
    detail_of=("FILE_MISSING_DOT", "FILE_TARGET_IS_ADDRESS", "FILE_MISSING_GLUE"),
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    data = change.zone.data
    cuts_before = change.before.cuts | change.before.unknown_cuts.keys()
    for name in sorted((cuts_before - data.cuts) & change.pair.head.specs.keys()):
        is_kept = data.diversion(name) or data.is_diverted_unseen(name)
        if not is_kept and not change.pair.head.specs[name].ns:
            yield UNDELEGATED(owner=name)
    if change.base and not change.pair.spec.settings.internal:
        for finding in _with_one_server(change):
            yield finding
    for each in change.records:
        is_still_delegated = each.owner in data.cuts and each.owner in change.before.cuts
        if each.type == "DS" and not each.after and is_still_delegated:
            yield DS_REMOVED(at=change.edits.place(each.owner, "DS"), owner=each.owner)

    with_new_ds = [c.owner for c in change.records if c.type == "DS" and c.after and change.base]
    cuts = [name for name in with_new_ds if name in data.cuts]
    async for name, keys in up_to(
        MOST_DELEGATIONS, "changed DS sets", cuts, partial(_keys, change)
    ):
        records = data.get(name, "DS")
        if not any(points_at(ds_of(record), key) for record in records for key in keys):
            yield NO_KEY(at=records, owner=name)


def _with_one_server(change: Change) -> Iterator[Finding]:
    data = change.zone.data
    for name in sorted(data.cuts - change.pair.head.specs.keys()):
        before, after = ({ns.target for ns in d.get(name, "NS")} for d in (change.before, data))
        if len(after) == 1 and len(before) != 1 and name[0] not in "_*":
            yield ONE_SERVER(at=data.get(name, "NS"), owner=name)


async def _keys(change: Change, name: Name) -> list[Record]:
    """Those of the child's own file, or else those that are served."""
    zone, file = change.zone, change.pair.head.file(name)
    if file and (keys := file.data.get(name, "DNSKEY")):
        return keys
    replies = await zone.ask_outside(await servers_of_cut(zone, name), "DNSKEY", name, edns=DNSSEC)
    if not any(reply.is_authoritative for _, reply in replies):
        raise NotTested(f"no server of {name} answers the question for its keys")
    return [key for _, reply in replies for key in reply.authoritative_records]
