"""The servers of each sub-delegation serve it.

If a name is delegated to a provider where the zone has been deleted, anyone with an account there
may create it anew. Only a definite answer counts: a refusal, an answer without the zone, or a
server's name that does not exist. A zone that the policy lists is left to its own tests.
"""

from functools import partial

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.file.targets import pointers
from zonegate.cases.steps import servers_of, up_to, why_not_served
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag, listing
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import Record
from zonegate.net.tasks import for_each
from zonegate.views.file import FileZone

MOST_DELEGATIONS = 500
MOST_SERVERS = 13
DEFINITE = ("NOERROR", "NXDOMAIN", "REFUSED", "NOTAUTH")

NO_ANSWER = ""

_CAUSES = ("CHANGE_NEW_NS_NOT_SERVING", "CHANGE_NEW_NS_NO_ADDRESS", "FILE_DANGLING_TARGET")
_ADVICE = "Set the zone up there, or remove these NS records before someone else does so."

LAME = Tag(
    "RECORD_DELEGATION_NOT_SERVED",
    ERROR,
    "{owner} is delegated to servers that do not serve it: {reasons}.",
    _ADVICE,
    subject=("owner", "nsname_list"),
    detail_of=_CAUSES,
)
PARTLY_LAME = Tag(
    "RECORD_DELEGATION_PARTLY_SERVED",
    WARNING,
    "{owner} is not served by some of the servers that it is delegated to: {reasons}.",
    _ADVICE,
    subject=("owner", "nsname_list"),
    detail_of=_CAUSES,
    milder_than=LAME.name,
)


@case(Judges.FILE, runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: FileZone) -> Findings:
    cuts = group((ns.name, ns) for ns in pointers(zone, "NS") if ns.name != zone.name)
    names = [name for name in cuts if name not in zone.zone_set.specs]
    if names:
        zone.require_network()
    unanswered = []
    async for name, results in up_to(
        MOST_DELEGATIONS,
        "delegations",
        names,
        lambda name: for_each(cuts[name][:MOST_SERVERS], partial(_refusal, zone)),
        zone.is_changed,
    ):
        if lame := {ns: why for ns, why in results if why}:
            reasons = [f"{ns.target} ({why})" for ns, why in lame.items()]
            tag = LAME if len(lame) == len(results) else PARTLY_LAME
            yield tag(
                at=list(lame), owner=name, nsname_list={ns.target for ns in lame}, reasons=reasons
            )
        elif all(why == NO_ANSWER for _, why in results):
            unanswered.append(name)
    if unanswered:
        raise NotTested(f"there is no definite answer for {listing(unanswered)}")


async def _refusal(zone: FileZone, ns: Record) -> str | None:
    """Why the server certainly does not serve the zone; None if it does; or NO_ANSWER."""
    if not (servers := await servers_of(zone, ns)):
        lookup = await zone.lookup(ns.target, "A")
        is_gone = lookup.is_definite and lookup.rcode == "NXDOMAIN"
        return "it does not exist" if is_gone else NO_ANSWER
    replies = [reply for _, reply in await zone.ask_outside(servers, "SOA", ns.name)]
    reasons = [why_not_served(reply) for reply in replies if reply.rcode in DEFINITE]
    return NO_ANSWER if not reasons else reasons[0] if all(reasons) else None
