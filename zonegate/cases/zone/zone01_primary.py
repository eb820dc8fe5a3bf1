"""The SOA's MNAME names the primary server.

The server in MNAME should resolve, answer for the zone with authority, and have a serial that is
no older than that of any name server. It need not be among the NS records.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import authoritative_soas
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import DEBUG, INFO, NOTICE, WARNING
from zonegate.model.names import ROOT
from zonegate.model.records import Record, select
from zonegate.model.serial import in_order, is_after
from zonegate.model.servers import Server
from zonegate.model.soa import fields_of
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

_NAME_IT = "Put the name of the server where the zone is edited in the SOA's first field."
_OR_HIDDEN = (
    _NAME_IT + " If that server is hidden on purpose, put `hidden_primary: true` in the policy."
)

LOCALHOST_ADDR = Tag(
    "Z01_MNAME_HAS_LOCALHOST_ADDR",
    WARNING,
    "The SOA's primary, {nsname}, has the localhost address {ns_ip}.",
    "Give that name the server's real address. " + _NAME_IT,
)
IS_DOT = Tag(
    "Z01_MNAME_IS_DOT",
    NOTICE,
    "The SOA's primary is a single dot, which means no server, at {ns_ip_list}.",
    "That is fine if the zone takes no dynamic updates. Otherwise name the primary there.",
)
IS_LOCALHOST = Tag(
    "Z01_MNAME_IS_LOCALHOST", WARNING, "The SOA's primary is localhost at {ns_ip_list}.", _NAME_IT
)
IS_MASTER = Tag("Z01_MNAME_IS_MASTER", DEBUG, "No server is ahead of the primary, {ns_list}.")
MISSING_SOA = Tag(
    "Z01_MNAME_MISSING_SOA_RECORD",
    WARNING,
    "The SOA's primary, {ns}, answers without the zone's SOA record.",
    _OR_HIDDEN,
)
NO_RESPONSE = Tag(
    "Z01_MNAME_NO_RESPONSE", WARNING, "The SOA's primary, {ns}, does not answer.", _OR_HIDDEN
)
NOT_AUTHORITATIVE = Tag(
    "Z01_MNAME_NOT_AUTHORITATIVE",
    WARNING,
    "The SOA's primary, {ns}, answers without authority for the zone.",
    _OR_HIDDEN,
)
NOT_IN_NS_LIST = Tag(
    "Z01_MNAME_NOT_IN_NS_LIST", INFO, "The SOA's primary, {nsname}, is not among the NS records."
)
NOT_MASTER = Tag(
    "Z01_MNAME_NOT_MASTER",
    WARNING,
    "The SOA's primary, {ns_list}, is behind: it has serial {soaserial}, and the name servers "
    "have {soaserial_list}.",
    "If the serial was lowered, raise it above the newest one, or the secondaries will ignore "
    "changes. Otherwise the SOA names a server that is not the primary.",
)
NOT_RESOLVE = Tag(
    "Z01_MNAME_NOT_RESOLVE", WARNING, "The SOA's primary, {nsname}, has no address.", _OR_HIDDEN
)
UNEXPECTED_RCODE = Tag(
    "Z01_MNAME_UNEXPECTED_RCODE",
    WARNING,
    "The SOA's primary, {ns}, answers the SOA question with {rcode}.",
    _OR_HIDDEN,
)


@case(Judges.SERVERS, asks="SOA")
async def check(zone: Zone) -> Findings:
    for soas in zone.settings.by_soa_group(await authoritative_soas(zone)):
        async for finding in _judge(zone, soas):
            yield finding


async def _judge(zone: Zone, soas: list[tuple[Server, Record]]) -> Findings:
    mnames = group((fields_of(soa).mname, server) for server, soa in soas)
    if servers := mnames.pop("localhost", None):
        yield IS_LOCALHOST(ns_ip_list=servers)
    if servers := mnames.pop(ROOT, None):
        yield IS_DOT(ns_ip_list=servers)

    primaries: dict[Server, int] = {}
    for mname in mnames:
        if mname not in (await zone.child()).names:
            yield NOT_IN_NS_LIST(nsname=mname)
            if zone.settings.hidden_primary:
                continue
        if not (addresses := await zone.servers_named(mname)):
            yield NOT_RESOLVE(nsname=mname)
        local = [server for server in addresses if _is_localhost(server)]
        for server in local:
            yield LOCALHOST_ADDR(nsname=mname, ns_ip=server)
        for server, reply in await zone.ask_outside(
            [s for s in addresses if s not in local], "SOA"
        ):
            if fault := _fault(server, reply):
                yield fault
            else:
                primaries[server] = fields_of(select(reply.answer, "SOA")[0]).serial

    served = {fields_of(soa).serial for _, soa in soas}
    behind = {s: own for s, own in primaries.items() if any(is_after(o, own) for o in served)}
    for serial, servers in group((own, server) for server, own in behind.items()).items():
        yield NOT_MASTER(
            ns_list=servers, soaserial=serial, soaserial_list=in_order(served) or served
        )
    if ahead := [server for server in primaries if server not in behind]:
        yield IS_MASTER(ns_list=ahead)


def _is_localhost(server: Server) -> bool:
    """An address that was given with a port is a staging server, and localhost on purpose."""
    return server.ip in ("127.0.0.1", "::1") and server.port is None


def _fault(server: Server, reply: Reply) -> Finding | None:
    if not reply:
        return NO_RESPONSE(ns=server)
    if reply.rcode != "NOERROR":
        return UNEXPECTED_RCODE(ns=server, rcode=reply.rcode)
    if not select(reply.answer, "SOA"):
        return MISSING_SOA(ns=server)
    return None if reply.aa else NOT_AUTHORITATIVE(ns=server)
