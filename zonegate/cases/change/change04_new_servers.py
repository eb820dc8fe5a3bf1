"""Name servers that the change adds resolve and serve their zone, and some server is left.

This covers new NS records at the top of the zone and in delegations, and new addresses of name
servers. They are asked now, so a mistyped name shows before the merge. A zone that the same
change creates need not be served yet.
"""

from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.targets import pointers
from zonegate.cases.steps import servers_of, up_to, why_not_served
from zonegate.model.findings import Explains, Finding, Tag
from zonegate.model.levels import ERROR
from zonegate.model.names import is_within
from zonegate.model.records import Record
from zonegate.net.tasks import for_each
from zonegate.views.change import Change
from zonegate.views.name_servers import MOST_NAMES

NOT_RESOLVED = Tag(
    "CHANGE_NEW_NS_NO_ADDRESS",
    ERROR,
    "The new name server of {domain}, {nsname}, has no address.",
    "Check the spelling of its name. If that is right, publish its address first.",
    explains=Explains.RECORD,
)
NOT_SERVING = Tag(
    "CHANGE_NEW_NS_NOT_SERVING",
    ERROR,
    "{domain} is not served by its new name server {ns}: {reason}.",
    "Set the zone up on the server first, and merge this when it answers. Check its name and "
    "address too.",
    explains=Explains.RECORD,
)
NONE_LEFT = Tag(
    "CHANGE_NO_WORKING_NS_LEFT",
    ERROR,
    "The change removes {nsname_list}, and none of the remaining name servers serves {domain}.",
    "Keep the servers that work until the others do.",
    detail_of=(NOT_SERVING.name, NOT_RESOLVED.name),
)


@case(Judges.CHANGE, about="NS")
async def check(change: Change) -> Findings:
    listed = pointers(change.zone, "NS")
    added = [ns for ns in listed if not _was_listed(change, ns) or _new_ips(change, ns)]
    async for _, findings in up_to(500, "new name servers", added, partial(_judge, change)):
        for finding in findings:
            yield finding

    kept = [ns for ns in listed if ns.name == change.name][:MOST_NAMES]
    removed = {ns.target for ns in change.before.get(change.name, "NS")} - {n.target for n in kept}
    if kept and removed and await change.served().is_served():
        found = await for_each(kept, partial(servers_of, change.zone))
        replies = await change.live.ask_outside([s for _, each in found for s in each], "SOA")
        if replies and all(why_not_served(reply) for _, reply in replies):
            yield NONE_LEFT(domain=change.name, nsname_list=removed)


def _was_listed(change: Change, ns: Record) -> bool:
    return any(old.text == ns.text for old in change.before.get(ns.name, "NS"))


def _new_ips(change: Change, ns: Record) -> set[str]:
    before, after = change.addresses(ns.target)
    return after - before


async def _judge(change: Change, ns: Record) -> list[Finding]:
    zone, is_own = change.zone, ns.name == change.name
    glue = zone.data.addresses(ns.target)
    if not glue and (is_within(ns.target, ns.name) or zone.zone_set.records_at(ns.target) == []):
        return []  # the cases on the file report this
    if not (servers := await servers_of(zone, ns)):
        return [NOT_RESOLVED(at=ns, domain=ns.name, nsname=ns.target)]
    if change.is_new(ns.name):
        if not is_own or await change.awaits_deployment():
            return []
        # The file of a zone that is served already: what the parent lists is not new.
        delegated = (await change.live.delegation()).known
        servers = [server for server in servers if server not in delegated]
    elif _was_listed(change, ns):
        servers = [server for server in servers if server.ip in _new_ips(change, ns)]
    replies = await (change.served() if is_own else zone).ask_outside(servers, "SOA", ns.name)
    return [
        NOT_SERVING(at=[ns, *glue], domain=ns.name, ns=server, reason=reason)
        for server, reply in replies
        if (reason := why_not_served(reply))
    ]
