"""The change deletes little, and nothing vital.

A bad merge or a script that stopped halfway shows as many records gone at once. A record whose
value is replaced is not deleted, and signatures are not counted. `mass_deletion` sets the limit.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.model.records import ADDRESS_TYPES, PROVIDER, SIGNING_TYPES, Location
from zonegate.views.change import Change

MASS_DELETION = Tag(
    "CHANGE_MASS_DELETION",
    ERROR,
    "{deleted} of the zone's {total} records are deleted, which is more than {percent}%.",
    "Look at the record diff. If it is meant, add a waiver, or the comment `; zonegate: ignore "
    "CHANGE_MASS_DELETION` on this line, and remove that after the merge.",
)
MX_REMOVED = Tag(
    "CHANGE_APEX_MX_REMOVED",
    ERROR,
    "{domain} loses all its MX records, so its mail no longer goes to {mail_servers}.",
    "Put them back. If the domain is to take no mail, say so with the record `@ MX 0 .`",
)
ADDRESS_REMOVED = Tag(
    "CHANGE_APEX_ADDRESS_REMOVED",
    ERROR,
    "{domain} loses its last address ({addresses}), so a site of that name goes offline.",
    "Put the A or AAAA record back. If it is meant, add a waiver and remove it after the merge.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    before, after = change.before, change.zone.data
    top = after.soa or Location(change.zone.file.path, 1)
    limit = change.pair.spec.settings.mass_deletion

    # Where an alias and other records take each other's place, the name lives on.
    swapped = {c.owner for c in change.records if c.type == "CNAME"} & after.nodes.keys()
    counted = [c for c in change.records if c.type not in SIGNING_TYPES and c.owner not in swapped]
    if deleted := sum(max(0, len(c.before) - len(c.after)) for c in counted):
        total = len(
            {(r.name, r.type, r.text) for r in before.records if r.type not in SIGNING_TYPES}
        )
        if total >= limit.min_records and deleted * 100 > total * limit.percent:
            yield MASS_DELETION(at=top, deleted=deleted, total=total, percent=limit.percent)

    mail_servers = [mx.target for mx in before.get(change.name, "MX") if mx.target != "."]
    if mail_servers and not after.get(change.name, "MX"):
        yield MX_REMOVED(at=top, domain=change.name, mail_servers=mail_servers)
    addresses = [
        r.text
        for r in before.nodes.get(change.name, ())
        if r.type in ADDRESS_TYPES or r.rdclass == PROVIDER
    ]
    has_one = after.get(change.name, *ADDRESS_TYPES, "CNAME") or after.has_provider_records(
        change.name
    )
    if addresses and not has_one:
        yield ADDRESS_REMOVED(at=top, domain=change.name, addresses=addresses)
