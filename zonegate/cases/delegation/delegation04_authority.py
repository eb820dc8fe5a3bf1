"""Every name server answers with authority.

A server marks an answer as authoritative (the AA flag) when it serves the zone itself. Resolvers
discard other answers from a listed server, and lose time trying the next one. The SOA is asked for
over both UDP and TCP. A server that does not answer is left to the connectivity cases.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO, WARNING
from zonegate.net.tasks import both
from zonegate.views.zone import Zone

NOT_AUTHORITATIVE = Tag(
    "IS_NOT_AUTHORITATIVE",
    WARNING,
    "The answer over {proto} from {ns} is not authoritative.",
    "Add the zone to this server's configuration and check that it loads, or take the server out "
    "of the NS records here and at the registrar.",
)
AUTHORITATIVE = Tag("ARE_AUTHORITATIVE", INFO, "The answers from {nsname_list} are authoritative.")


@case(Judges.SERVERS, asks="SOA", about="NS")
async def check(zone: Zone) -> Findings:
    udp, tcp = await both(zone.ask_all("SOA"), zone.ask_all("SOA", via="tcp"))
    answers = [(server, reply) for server, reply in (*udp, *tcp) if reply]
    for server, reply in answers:
        if not reply.aa:
            yield NOT_AUTHORITATIVE(ns=server, proto=reply.question.via.upper())
    if answers and all(reply.aa for _, reply in answers):
        yield AUTHORITATIVE(nsname_list={server.name for server, _ in answers})
