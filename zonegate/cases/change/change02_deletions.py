"""The change deletes little, and nothing vital.

A bad merge or a script that stopped halfway shows as many records gone at once. A record whose
value is replaced is not deleted, nor is one that lives on in a zone below or at the provider.
Signatures are not counted. `mass_deletion` sets the limit.
"""

from collections import Counter

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import At, Finding, Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.names import Name
from zonegate.model.records import ADDRESS_TYPES, PROVIDER, SIGNING_TYPES, Location
from zonegate.model.results import RecordChange
from zonegate.model.zone_file import ZoneFile
from zonegate.views.change import Change

MASS_DELETION = Tag(
    "CHANGE_MASS_DELETION",
    ERROR,
    "{deleted} of the zone's {total} records are deleted, which is more than {percent}%.",
    "Look at the record diff. If it is meant, add a waiver, or the comment `; zonegate: ignore "
    "CHANGE_MASS_DELETION` on this line, and remove that after the merge.",
    detail_of=("FILE_WRONG_ZONE",),
)
HANDED_OVER = Tag(
    "CHANGE_RECORDS_HANDED_OVER",
    WARNING,
    "{count} of the zone's {total} records give way to the delegation of {zones}, for which the "
    "policy has no file.",
    "Make sure that the servers of that zone have these records, or list its file in the policy.",
)
MX_REMOVED = Tag(
    "CHANGE_APEX_MX_REMOVED",
    ERROR,
    "{domain} loses all its MX records, so its mail no longer goes to {mail_servers}.",
    "Put them back. If the domain is to take no mail, say so with the record `@ MX 0 .`",
    detail_of=("FILE_WRONG_ZONE",),
)
ADDRESS_REMOVED = Tag(
    "CHANGE_APEX_ADDRESS_REMOVED",
    ERROR,
    "{domain} loses its last address ({addresses}), so a site of that name goes offline.",
    "Put the A or AAAA record back. If it is meant, add a waiver and remove it after the merge.",
    detail_of=("FILE_WRONG_ZONE",),
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    before, after = change.before, change.zone.data
    if not change.was_published():
        return
    top = after.soa or Location(change.zone.file.path, 1)
    if finding := _judge_size(change, top):
        yield finding

    def is_gone(*types: str) -> bool:
        return not after.get(change.name, *types) and not after.is_unknown(change.name, *types)

    mail_servers = [mx.target for mx in before.get(change.name, "MX") if mx.target != "."]
    if mail_servers and is_gone("MX"):
        yield MX_REMOVED(at=top, domain=change.name, mail_servers=mail_servers)
    addresses = [
        r.text
        for r in before.nodes.get(change.name, ())
        if r.type in ADDRESS_TYPES or r.rdclass == PROVIDER
    ]
    if addresses and is_gone(*ADDRESS_TYPES, "CNAME") and not after.may_get_addresses(change.name):
        yield ADDRESS_REMOVED(at=top, domain=change.name, addresses=addresses)


def _judge_size(change: Change, top: At) -> Finding | None:
    after, limit = change.zone.data, change.pair.spec.settings.mass_deletion
    # Where an alias and other records take each other's place, the name lives on.
    swapped = {c.owner for c in change.records if c.type == "CNAME"} & after.nodes.keys()
    deleted = 0
    handed_over: Counter[Name] = Counter()  # by the delegation that takes them
    for each in change.records:
        lost = len(each.before) - len(each.after)
        if lost <= 0 or each.type in SIGNING_TYPES or each.owner in swapped:
            continue
        if not change.was_published(each.owner):
            continue
        holder, cut = change.pair.head.holder(each.owner), after.diversion(each.owner)
        if not cut or cut.type != "NS" or change.before.diversion(each.owner):
            deleted += lost
        elif holder and holder.name != change.name:
            deleted += max(0, lost - _count_in(holder, each))
        else:
            handed_over[cut.name] += lost
    if not deleted and not handed_over:
        return None

    records = change.before.records
    total = len({(r.name, r.type, r.text) for r in records if r.type not in SIGNING_TYPES})
    allowed = total * limit.percent / 100 if total >= limit.min_records else total
    if deleted > allowed:
        return MASS_DELETION(at=top, deleted=deleted, total=total, percent=limit.percent)
    if deleted + handed_over.total() > allowed:
        return HANDED_OVER(at=top, count=handed_over.total(), total=total, zones=list(handed_over))
    return None


def _count_in(child: ZoneFile, change: RecordChange) -> int:
    """How many of the set's records the zone below has. Its errors are reported there."""
    if child.errors or child.data.is_unknown(change.owner, change.type, "CNAME"):
        return len(change.before)
    return len(child.data.get(change.owner, change.type, "CNAME"))
