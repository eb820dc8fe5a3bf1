"""The zone proves with signed NSEC or NSEC3 records what does not exist.

A validating resolver accepts "there is no such record" only with such a proof, and otherwise
reports a failure. Every server is asked for NSEC and for NSEC3PARAM at the zone's name. A zone has
just one of the two, so one answer holds that record, and the other is empty and holds the proof.
The proof must be for the zone's name, list the right types and have a valid signature, and all
servers must use the same kind.

Some hosters that sign each answer as they give it, such as Route 53, answer both questions with a
proof. No resolver asks for NSEC, so that is a notice, as is the list of types that they make up.
"""

from collections.abc import Iterator
from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED, signed_answers
from zonegate.cases.dnssec.denial import FAILED_QUERIES, NSEC, NSEC3, Query, Scheme
from zonegate.cases.dnssec.keyring import Keyring
from zonegate.cases.dnssec.proofs import UNSUPPORTED, judge_empty_answer, proofs_in
from zonegate.cases.dnssec.remarks import Remark, Remarks, merge
from zonegate.model.classes import dataclass
from zonegate.model.findings import Finding, Sides, Tag
from zonegate.model.levels import ERROR, NOTICE
from zonegate.model.records import Record, select
from zonegate.model.servers import Server
from zonegate.net.messages import DNSSEC, Reply
from zonegate.net.tasks import for_each, together
from zonegate.views.zone import Zone

NEITHER = Tag(
    "DS10_EXPECTED_NSEC_NSEC3_MISSING",
    ERROR,
    "The zone has keys, but neither NSEC nor NSEC3 records at {ns_list}.",
    "Sign the whole zone, and see that the server has DNSSEC turned on.",
    detail_of=FAILED_QUERIES,
)
BOTH = Tag(
    "DS10_MIXED_NSEC_NSEC3",
    ERROR,
    "The zone uses both NSEC and NSEC3 at {ns_list}.",
    "Choose one, remove the records of the other, and sign the zone again.",
)
SERVERS_DIFFER = Tag(
    "DS10_INCONSISTENT_NSEC_NSEC3",
    ERROR,
    "The zone uses NSEC at {ns_list_nsec}, but NSEC3 at {ns_list_nsec3}.",
    "Have all servers load the same signed version of the zone.",
)
SERVER_UNSIGNED = Tag(
    "DS10_SERVER_NO_DNSSEC",
    ERROR,
    "The zone has no keys at {ns_list}, though it has at other servers.",
    "Turn DNSSEC on there, and see that the signed zone is loaded.",
    detail_of=("DS07_INCONSISTENT_SIGNED", "DS05_SERVER_NO_DNSSEC"),
)
ZONE_UNSIGNED = Tag(
    "DS10_ZONE_NO_DNSSEC",
    NOTICE,
    "The zone has no keys at {ns_list}, so NSEC and NSEC3 are not checked.",
    "Sign the zone if it is to be protected by DNSSEC.",
    detail_of=("DS07_NOT_SIGNED", "DS05_ZONE_NO_DNSSEC"),
)
NONSTANDARD = Tag(
    "DS10_NONSTANDARD_NSEC_RESPONSE",
    NOTICE,
    "The NSEC question gets an empty answer, with the NSEC record as its proof, from {ns_list}.",
    "Resolvers do not mind. There is nothing to mend in the zone.",
)
SCHEMES = (NSEC, NSEC3)


@dataclass
class Answers:
    """One server's replies to the two questions."""

    nsec: Reply
    nsec3param: Reply

    def replies(self, scheme: Scheme) -> tuple[Reply, Reply]:
        """The one that has an answer under this scheme, and the one that is empty."""
        return (self.nsec, self.nsec3param) if scheme is NSEC else (self.nsec3param, self.nsec)

    def signs_of(self, scheme: Scheme) -> list[Record]:
        """One record from each reply that shows the scheme."""
        full, empty = self.replies(scheme)
        answered = select(full.answer, scheme.query.type) if full.is_authoritative else []
        if scheme is NSEC and self.is_nonstandard:
            answered = proofs_in(full, scheme)
        return answered[:1] + proofs_in(empty, scheme)[:1]

    @property
    def is_nonstandard(self) -> bool:
        return bool(proofs_in(self.nsec, NSEC)) and not proofs_in(self.nsec, NSEC3)

    @property
    def schemes(self) -> list[Scheme]:
        return [scheme for scheme in SCHEMES if self.signs_of(scheme)]


@case(
    Judges.DATA,
    about="DNSKEY",
    requires=IS_SIGNED,
    shares=[*NSEC.tags, *NSEC3.tags, UNSUPPORTED],
)
async def check(zone: Zone) -> Findings:
    dnskeys = await signed_answers(zone, "DNSKEY")
    keys = {server: Keyring(reply.records) for server, reply in dnskeys if reply.records}
    if keyless := [server for server, reply in dnskeys if not reply.records]:
        yield (SERVER_UNSIGNED if keys else ZONE_UNSIGNED)(ns_list=keyless)

    async def ask(server: Server) -> Answers:
        asked = (zone.ask(server, scheme.query.type, edns=DNSSEC) for scheme in SCHEMES)
        return Answers(*await together(asked))

    answers = dict(await for_each(keys, ask))
    for finding in _compare(answers):
        yield finding
    judged = ((server, _judge(answers[server], keys[server])) for server in answers)
    for finding in merge(judged):
        is_made_up = all(answers[server].is_nonstandard for server in finding.servers)
        is_harmless = is_made_up and finding.tag is NSEC.proof.wrong_types
        yield replace(finding, lowered_to=NOTICE) if is_harmless else finding


def _compare(answers: dict[Server, Answers]) -> Iterator[Finding]:
    only = {
        scheme: [server for server, given in answers.items() if given.schemes == [scheme]]
        for scheme in SCHEMES
    }
    seen = {scheme for given in answers.values() for scheme in given.schemes}
    if len(seen) == 1:
        scheme = seen.pop()
        yield scheme.in_use(ns_list=only[scheme])
    elif all(only.values()):
        sides = Sides({scheme.proof.type: servers for scheme, servers in only.items()})
        yield SERVERS_DIFFER(ns_list_nsec=only[NSEC], ns_list_nsec3=only[NSEC3], sides=sides)


def _judge(answers: Answers, keys: Keyring) -> Remarks:
    for scheme in SCHEMES:
        full, empty = answers.replies(scheme)
        yield from _judge_answer(full, scheme.query)
        yield from judge_empty_answer(empty, scheme, keys)
    if answers.is_nonstandard:
        yield Remark(NONSTANDARD)
        yield from judge_empty_answer(answers.nsec, NSEC, keys)
    match answers.schemes:
        case []:
            yield Remark(NEITHER)
        case [scheme]:
            if len(signs := answers.signs_of(scheme)) == 1:
                yield Remark(scheme.half_shown, signs[0])
        case _:
            yield Remark(BOTH, answers.signs_of(NSEC)[0])


def _judge_answer(reply: Reply, query: Query) -> Remarks:
    records = select(reply.answer, query.type)
    if not reply.is_authoritative:
        yield Remark(query.failed)
    elif len(records) > 1:
        yield Remark(query.several, records[-1])
    elif records and not reply.records:
        yield Remark(query.not_at_apex)
    elif reply.answer and not records:
        yield Remark(query.wrong_answer)
