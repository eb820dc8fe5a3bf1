"""At least one delegated name server works.

A server works when it answers the zone's SOA question with authority. When none does, this case
says what is wrong with each, and the other cases are not tested.
"""

from zonegate.cases.basic.asked import ASKED_OR_NOT, who_was_asked
from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.conditions import no_working_server
from zonegate.model.findings import Tag
from zonegate.model.levels import CRITICAL, ERROR, INFO, WARNING
from zonegate.model.names import ROOT
from zonegate.views.zone import Zone

_WHY = ("B02_NO_WORKING_NS",)
AUTH_RESPONSE_SOA = Tag(
    "B02_AUTH_RESPONSE_SOA", INFO, "{domain} is served with authority by {ns_list}."
)
NO_DELEGATION = Tag(
    "B02_NO_DELEGATION",
    CRITICAL,
    "The parent zone lists no name servers for {domain}.",
    "Check the spelling, and that the domain is registered and has name servers at the registrar. "
    "To test it before it is delegated, give its servers with `ns` in the policy, or with --ns.",
)
NO_WORKING_NS = Tag(
    "B02_NO_WORKING_NS",
    CRITICAL,
    "No name server of {domain} works, so nothing in the zone can be looked up.",
    "Mend the servers, or have the registrar delegate the zone to servers that serve it.",
)
NS_BROKEN = Tag(
    "B02_NS_BROKEN",
    ERROR,
    "The answer from {ns} claims authority but lacks the zone's SOA record.",
    "Load the zone on this server as a zone of its own, with an SOA record.",
    detail_of=_WHY,
)
NS_NOT_AUTH = Tag(
    "B02_NS_NOT_AUTH",
    ERROR,
    "The answer from {ns} is not authoritative.",
    "Add the zone to this server's configuration, or take the server out of the delegation.",
    detail_of=_WHY,
)
NS_NO_IP_ADDR = Tag(
    "B02_NS_NO_IP_ADDR",
    ERROR,
    "The name server {nsname} has no address.",
    "A server named inside the zone needs its address given with it: as glue at the registrar, or "
    "as NAME/IP under `ns` or after --ns. For any other server, check the spelling.",
    detail_of=_WHY,
)
NS_NO_RESPONSE = Tag(
    "B02_NS_NO_RESPONSE",
    WARNING,
    "No answer from {ns}.",
    "Check that the server runs at this address, and that its firewall lets port 53 in.",
    detail_of=_WHY,
)
UNEXPECTED_RCODE = Tag(
    "B02_UNEXPECTED_RCODE",
    ERROR,
    "The SOA question got {rcode} from {ns}.",
    "REFUSED mostly means that the zone is not in the server's configuration, and SERVFAIL that "
    "it did not load or has expired. The server's log says which.",
    detail_of=_WHY,
)


async def zone_exists(zone: Zone) -> None:
    """If BASIC01 runs and finds no such zone, that says all."""
    has_parent = not zone.is_undelegated and zone.name != ROOT
    if has_parent and "BASIC01" not in zone.settings.skip and not (await zone.parent()).servers:
        raise no_working_server()


@case(Judges.SERVERS, about="NS", shares=ASKED_OR_NOT, requires=(zone_exists,))
async def check(zone: Zone) -> Findings:
    delegation = await zone.delegation()
    if not delegation.names:
        yield NO_DELEGATION(domain=zone.name)
        return

    replies = await zone.ask_each(await zone.testable(delegation.known), "SOA")
    for entry in who_was_asked(delegation, replies, "SOA"):
        yield entry
    if await zone.is_served():
        working = [server for server, reply in replies if reply.authoritative_records]
        yield AUTH_RESPONSE_SOA(domain=zone.name, ns_list=working)
        return

    yield NO_WORKING_NS(domain=zone.name)
    for name in delegation.names:
        if not any(server.name == name for server in delegation.servers):
            yield NS_NO_IP_ADDR(nsname=name, at=delegation.record(name))
    for server, reply in replies:
        if not reply:
            yield NS_NO_RESPONSE(ns=server)
        elif reply.rcode != "NOERROR":
            yield UNEXPECTED_RCODE(ns=server, rcode=reply.rcode)
        elif not reply.aa:
            yield NS_NOT_AUTH(ns=server)
        else:
            yield NS_BROKEN(ns=server)
