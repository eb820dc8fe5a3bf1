"""Name servers that the change adds resolve, and serve their zone.

This covers new NS records at the top of the zone and in delegations, and new addresses of name
servers. They are asked now, so a mistyped name shows before the merge. A zone that the same
change creates need not be served yet.
"""

from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.targets import pointers, records_at
from zonegate.cases.steps import up_to, why_not_served
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR
from zonegate.model.names import is_within
from zonegate.model.records import Record
from zonegate.views.change import Change

NOT_RESOLVED = Tag(
    "CHANGE_NEW_NS_NO_ADDRESS",
    ERROR,
    "The new name server of {domain}, {nsname}, has no address.",
    "Check the spelling of its name. If that is right, publish its address first.",
)
NOT_SERVING = Tag(
    "CHANGE_NEW_NS_NOT_SERVING",
    ERROR,
    "{domain} is not served by its new name server {ns}: {reason}.",
    "Set the zone up on the server first, and merge this when it answers. Check its name and "
    "address too.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    added = [ns for ns in pointers(change.zone, "NS") if _is_new(change, ns)]
    async for _, findings in up_to(500, "new name servers", added, partial(_judge, change)):
        for finding in findings:
            yield finding


def _is_new(change: Change, ns: Record) -> bool:
    before = change.before
    known = {record.text for record in before.addresses(ns.target)}
    has_moved = any(r.text not in known for r in change.zone.data.addresses(ns.target))
    return has_moved or all(old.text != ns.text for old in before.get(ns.name, "NS"))


async def _judge(change: Change, ns: Record) -> list[Finding]:
    zone = change.zone
    glue = zone.data.addresses(ns.target)
    servers = zone.servers_at(ns.target, glue) if glue else []
    if not glue and (is_within(ns.target, ns.name) or records_at(zone, ns.target) == []):
        return []  # the cases on the file report this
    if not (servers := servers or await zone.servers_named(ns.target)):
        return [NOT_RESOLVED(at=ns, domain=ns.name, nsname=ns.target)]
    if change.is_new(ns.name) and (ns.name != change.name or await change.awaits_deployment()):
        return []
    asker = change.served() if ns.name == change.name else zone
    is_known = any(old.text == ns.text for old in change.before.get(ns.name, "NS"))
    old_ips = {record.text for record in change.before.addresses(ns.target) if is_known}
    replies = await asker.ask_outside([s for s in servers if s.ip not in old_ips], "SOA", ns.name)
    return [
        NOT_SERVING(at=[ns, *glue], domain=ns.name, ns=server, reason=reason)
        for server, reply in replies
        if (reason := why_not_served(reply))
    ]
