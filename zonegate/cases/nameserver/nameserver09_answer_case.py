"""Answers do not depend on the letter case of the question.

Capitals mean nothing in a domain name, and some resolvers mix them in on purpose. Each address is
asked the same question in two spellings, and must give the same records or the same status.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.nameserver.common import LET_THROUGH, UPDATE, side_by_side
from zonegate.cases.nameserver.spelling import TYPE, mixed_case
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG, ERROR, INFO, WARNING
from zonegate.model.servers import Server
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

DIFFER = Tag(
    "CASE_QUERIES_RESULTS_DIFFER",
    ERROR,
    "The answer to the {type} question for {domain} depends on its letter case at {ns_list}.",
    UPDATE,
)
AGREE = Tag(
    "CASE_QUERIES_RESULTS_OK",
    INFO,
    "The answer to the {type} question for {domain} does not depend on its letter case.",
)
OTHER_ANSWER = Tag(
    "CASE_QUERY_DIFFERENT_ANSWER",
    WARNING,
    "The {type} questions for {query1} and {query2} got different records from {ns}.",
    UPDATE,
    detail_of=(DIFFER.name,),
)
OTHER_RCODE = Tag(
    "CASE_QUERY_DIFFERENT_RC",
    WARNING,
    "The {type} question got {rcode1} for {query1} but {rcode2} for {query2} from {ns}.",
    UPDATE,
    detail_of=(DIFFER.name,),
)
NO_ANSWER = Tag(
    "CASE_QUERY_NO_ANSWER",
    WARNING,
    "The {type} question for {domain} got no answer from {ns}, though another spelling did.",
    LET_THROUGH,
)
SAME_ANSWER = Tag(
    "CASE_QUERY_SAME_ANSWER",
    DEBUG,
    "The {type} questions for {query1} and {query2} got the same records from {ns}.",
)
SAME_RCODE = Tag(
    "CASE_QUERY_SAME_RC",
    DEBUG,
    "The {type} questions for {query1} and {query2} both got {rcode} from {ns}.",
)


@case(Judges.SERVERS, about="NS")
async def check(zone: Zone) -> Findings:
    name = mixed_case(zone.name)
    asked = await side_by_side(zone.ask_all(TYPE, name), zone.ask_all(TYPE, name.swapcase()))
    results = {server: _compare(server, *replies) for server, replies in asked if any(replies)}
    for result in results.values():
        yield result
    if differing := [s for s in results if results[s].tag in (OTHER_ANSWER, OTHER_RCODE)]:
        yield DIFFER(domain=name.lower(), type=TYPE, ns_list=differing)
    elif results and all(result.tag is not NO_ANSWER for result in results.values()):
        yield AGREE(domain=name.lower(), type=TYPE)


def _compare(server: Server, one: Reply, other: Reply) -> Finding:
    if not (one and other):
        return NO_ANSWER(ns=server, type=TYPE, domain=(other if one else one).question.name)
    names = {"query1": one.question.name, "query2": other.question.name}
    if one.rcode != other.rcode and not (one.answer and other.answer):
        return OTHER_RCODE(
            None, ns=server, type=TYPE, rcode1=one.rcode, rcode2=other.rcode, **names
        )
    if not (one.answer or other.answer):
        return SAME_RCODE(None, ns=server, type=TYPE, rcode=one.rcode, **names)
    tag = SAME_ANSWER if _content(one) == _content(other) else OTHER_ANSWER
    return tag(None, ns=server, type=TYPE, **names)


def _content(reply: Reply) -> set[tuple[str, str, str]]:
    return {(record.name, record.type, record.text) for record in reply.answer}
