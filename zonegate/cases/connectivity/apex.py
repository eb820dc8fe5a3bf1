"""The SOA and NS questions that every server must answer, over UDP and over TCP alike."""

from collections.abc import Iterator

from zonegate.cases.case import Findings
from zonegate.model.findings import Explains, Finding, Tag
from zonegate.model.levels import WARNING
from zonegate.model.records import select
from zonegate.model.servers import Server
from zonegate.net.messages import Reply, Via
from zonegate.net.tasks import together
from zonegate.views.zone import Zone

LOAD_THE_ZONE = (
    "This server is listed for the zone but does not serve it properly. Add the zone to its "
    "configuration and read its log, or take it out of the NS records here and at the registrar."
)


class ApexQuestions:
    def __init__(self, prefix: str, via: Via) -> None:
        over = via.upper()
        self._via = via
        self._silent = Tag(
            f"{prefix}_NO_RESPONSE_{over}",
            WARNING,
            f"No answer over {over} from {{ns}}.",
            f"Check that the server runs at this address and that its firewall lets {over} port 53 "
            "in. If it is retired, take it out of the NS records here and at the registrar.",
            explains=Explains.SERVER if via == "udp" else Explains.ZONE,
        )
        self._questions = {rdtype: _Question(prefix, rdtype, over) for rdtype in ("SOA", "NS")}
        self.tags = [self._silent, *(tag for q in self._questions.values() for tag in q.tags)]

    async def ask(self, zone: Zone) -> Findings:
        asked = (zone.ask_all(rdtype, via=self._via) for rdtype in self._questions)
        for (server, soa), (_, ns) in zip(*await together(asked), strict=True):
            if not soa and not ns:
                yield self._silent(ns=server)
                continue
            for reply in (soa, ns):
                for finding in self._questions[reply.question.type].judge(server, reply):
                    yield finding


class _Question:
    def __init__(self, prefix: str, rdtype: str, over: str) -> None:
        def tag(name: str, message: str, advice: str = LOAD_THE_ZONE) -> Tag:
            # A server that gives a wrong SOA reply over UDP does not serve the zone at all.
            is_lame = (rdtype, over) == ("SOA", "UDP") and advice == LOAD_THE_ZONE
            explains = Explains.SERVER if is_lame else Explains.ZONE
            return Tag(f"{prefix}_{name}_{over}", WARNING, message, advice, explains=explains)

        question = f"The {rdtype} question over {over}"
        self._dropped = tag(
            f"NO_RESPONSE_{rdtype}_QUERY",
            f"{question} got no answer from {{ns}}, though another question did.",
            "Look for a firewall or load balancer before the server that drops some questions.",
        )
        self._rcode = tag(
            f"UNEXPECTED_RCODE_{rdtype}_QUERY", f"{question} got {{rcode}} from {{ns}}."
        )
        self._missing = tag(
            f"MISSING_{rdtype}_RECORD", f"{question} got no {rdtype} record from {{ns}}."
        )
        self._wrong = tag(
            f"WRONG_{rdtype}_RECORD",
            f"{question} got a record of {{domain_found}}, not {{domain_expected}}, from {{ns}}.",
        )
        self._not_aa = tag(
            f"{rdtype}_RECORD_NOT_AA", f"{question} got an answer without authority from {{ns}}."
        )
        self.tags = (self._dropped, self._rcode, self._missing, self._wrong, self._not_aa)

    def judge(self, server: Server, reply: Reply) -> Iterator[Finding]:
        records = select(reply.answer, reply.question.type)
        if not reply:
            yield self._dropped(ns=server)
        elif reply.rcode != "NOERROR":
            yield self._rcode(ns=server, rcode=reply.rcode)
        elif not records:
            yield self._missing(ns=server)
        elif other := next((r.name for r in records if r.name != reply.question.name), None):
            yield self._wrong(ns=server, domain_found=other, domain_expected=reply.question.name)
        elif not reply.aa:
            yield self._not_aa(ns=server)
