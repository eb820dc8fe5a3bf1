"""The change deletes little and nothing vital, and rewrites no more than half.

A bad merge or a script that stopped halfway shows as many records gone at once. A record whose
value is replaced is not deleted, nor is one that lives on in a zone below or at the provider.
Signatures are not counted. `mass_deletion` sets the limit, and the least number of records
that counts as a rewrite.
"""

from collections import Counter
from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import At, Finding, Scalar, Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.names import Name
from zonegate.model.records import ADDRESS_TYPES, SIGNING_TYPES, UNKNOWN, select
from zonegate.model.results import RecordChange
from zonegate.model.zone_data import ZoneData
from zonegate.model.zone_file import ZoneFile
from zonegate.views.change import Change

MASS_DELETION = Tag(
    "CHANGE_MASS_DELETION",
    ERROR,
    "{deleted} of the zone's {total} records are deleted, which is more than {percent}%.",
    "Look at the record diff. If it is meant, accept it with `--accept CHANGE_MASS_DELETION`, or "
    "add the comment `; zonegate: ignore CHANGE_MASS_DELETION` on this line.",
    detail_of=("FILE_WRONG_ZONE",),
)
REWRITTEN = Tag(
    "CHANGE_MASS_REWRITE",
    WARNING,
    "{count} of the zone's {total} records get another value or are deleted.",
    "Look at the record diff. A search and replace, or a script, may have gone too far.",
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
    "Put the A or AAAA record back. If it is meant, accept it with "
    "`--accept CHANGE_APEX_ADDRESS_REMOVED`.",
    detail_of=("FILE_WRONG_ZONE",),
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    for finding in _losses(change):
        if change.was_published():  # asked last, since it may read a third revision
            yield finding


def _losses(change: Change) -> Iterator[Finding]:
    before, after = change.before, change.zone.data
    top = after.soa or change.zone.file.first_line
    if finding := _judge_size(change, top):
        yield finding

    def is_gone(*types: str) -> bool:
        return not after.get(change.name, *types) and not after.is_unknown(change.name, *types)

    at_top = [r for r in before.nodes.get(change.name, ()) if not after.may_keep(r, before)]
    mail_servers = [mx.target for mx in select(at_top, "MX") if mx.target != "."]
    mail_servers += [mx.text for mx in select(at_top, f"MX/{UNKNOWN}")]
    if mail_servers and is_gone("MX"):
        yield MX_REMOVED(at=top, domain=change.name, mail_servers=mail_servers)
    addresses = [r.text for r in at_top if r.type in ADDRESS_TYPES or r.may_give_addresses]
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
        if not each.after and _has_other_spelling(after, each):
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
    replaced = sum(map(_replaced, change.records))
    is_rewritten = replaced >= limit.min_records and 2 * replaced > _fewest_records(change.before)
    if not deleted and not handed_over and not is_rewritten:
        return None

    records = change.before.records
    total = len({(r.name, r.type, r.text) for r in records if r.type not in SIGNING_TYPES})
    allowed = total * limit.percent / 100 if total >= limit.min_records else total
    # An acceptance is tied to the arguments, and the counts do not tell which records are meant.
    facts: dict[str, Scalar] = {"total": total, "checksum": _checksum(change.records)}
    if deleted > allowed:
        return MASS_DELETION(top, deleted=deleted, percent=limit.percent, **facts)
    if deleted + handed_over.total() > allowed:
        return HANDED_OVER(top, count=handed_over.total(), zones=list(handed_over), **facts)
    if replaced >= limit.min_records and deleted + replaced > max(allowed, total / 2):
        return REWRITTEN(top, count=deleted + replaced, **facts)
    return None


def _fewest_records(data: ZoneData) -> int:
    """A bound that needs no look at each record."""
    return len(data.nodes) - len(data.of_type(*SIGNING_TYPES))


def _has_other_spelling(after: ZoneData, change: RecordChange) -> bool:
    """Whether the set lives on with a provider's rule in place of its values, or the reverse."""
    rdtype = change.type.partition("/")[0]
    return any(rdtype in (r.type, r.routed_type) for r in after.nodes.get(change.owner, ()))


def _replaced(change: RecordChange) -> int:
    if change.type in SIGNING_TYPES:
        return 0
    before, after = set(change.before), set(change.after)
    return min(len(before - after), len(after - before))


def _checksum(changes: list[RecordChange]) -> str:
    """Of the sets that lose a value."""
    from hashlib import sha256  # slow to load

    losing = (c for c in changes if c.type not in SIGNING_TYPES and set(c.before) - set(c.after))
    return sha256(repr([(c.name, c.type, c.before, c.after) for c in losing]).encode()).hexdigest()


def _count_in(child: ZoneFile, change: RecordChange) -> int:
    """How many of the set's records the zone below has. Its errors are reported there."""
    if child.errors or child.data.is_unknown(change.owner, change.type, "CNAME"):
        return len(change.before)
    return len(child.data.get(change.owner, change.type, "CNAME"))
