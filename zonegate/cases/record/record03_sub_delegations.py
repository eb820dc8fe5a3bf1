"""The servers of each sub-delegation serve it.

If a name is delegated to a provider where the zone has been deleted, anyone with an account there
may create it anew. Only a definite answer blocks: a refusal, an answer without the zone, or a
server's name that does not exist. If no server works, and some only fail or are silent, that is a
warning. A zone that the policy lists is left to its own tests.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.file.targets import pointers
from zonegate.cases.steps import (
    MOST_DELEGATIONS,
    MOST_SERVERS_OF_A_CUT,
    servers_of,
    up_to,
    why_not_served,
)
from zonegate.model.findings import Explains, Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.net.tasks import for_each
from zonegate.views.file import FileZone

DEFINITE = ("NOERROR", "NXDOMAIN", "REFUSED", "NOTAUTH")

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
FAILING = Tag(
    "RECORD_DELEGATION_SERVERS_FAIL",
    WARNING,
    "None of the servers that {owner} is delegated to works: {reasons}.",
    "Tell whoever runs them. If the zone is no longer needed, remove these NS records.",
    subject=("owner", "nsname_list"),
    detail_of=_CAUSES,
    milder_than=LAME.name,
    explains=Explains.RECORD,
)
PARTLY_LAME = Tag(
    "RECORD_DELEGATION_PARTLY_SERVED",
    WARNING,
    "{owner} is not served by some of the servers that it is delegated to: {reasons}.",
    _ADVICE,
    subject=("owner", "nsname_list"),
    detail_of=(*_CAUSES, FAILING.name),
    milder_than=LAME.name,
)


class _Fault(NamedTuple):
    reason: str
    is_definite: bool


@case(Judges.FILE, runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: FileZone) -> Findings:
    cuts = group((ns.name, ns) for ns in pointers(zone, "NS") if ns.name != zone.name)
    names = [name for name in cuts if name not in zone.zone_set.specs]
    if names:
        zone.require_network()
    async for name, results in up_to(
        MOST_DELEGATIONS,
        "delegations",
        names,
        lambda name: for_each(cuts[name][:MOST_SERVERS_OF_A_CUT], partial(_fault, zone)),
        zone.is_changed,
    ):
        for finding in _judge(name, results):
            yield finding


def _judge(name: Name, results: list[tuple[Record, _Fault | None]]) -> Iterator[Finding]:
    def finding(tag: Tag, faults: dict[Record, _Fault]) -> Finding:
        reasons = [f"{ns.target} ({fault.reason})" for ns, fault in faults.items()]
        servers = {ns.target for ns in faults}
        return tag(at=list(faults), owner=name, nsname_list=servers, reasons=reasons)

    failing = {ns: fault for ns, fault in results if fault}
    lame = {ns: fault for ns, fault in failing.items() if fault.is_definite}
    if lame:
        yield finding(LAME if len(lame) == len(results) else PARTLY_LAME, lame)
    if len(lame) < len(failing) == len(results):
        yield finding(FAILING, failing)


async def _fault(zone: FileZone, ns: Record) -> _Fault | None:
    """None if the server serves the zone at one of its addresses."""
    if not (servers := await servers_of(zone, ns)):
        lookup = await zone.lookup(ns.target, "A")
        is_gone = lookup.is_definite and lookup.rcode == "NXDOMAIN"
        return _Fault("it does not exist" if is_gone else "its address cannot be found", is_gone)
    replies = [reply for _, reply in await zone.ask_outside(servers, "SOA", ns.name)]
    faults = [_Fault(why, r.rcode in DEFINITE) for r in replies if (why := why_not_served(r))]
    return max(faults, key=lambda f: f.is_definite) if len(faults) == len(replies) else None
