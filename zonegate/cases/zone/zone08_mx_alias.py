"""The zone's MX records do not point at aliases.

The name in an MX record must have addresses of its own (RFC 2181, section 10.3). A sender is not
obliged to follow a CNAME there, so some mail may not arrive.
"""

from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_MX_ANSWER, each_mail_server, first_answer
from zonegate.cases.zone.aliases import is_alias
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO, WARNING
from zonegate.model.names import ROOT
from zonegate.views.zone import Zone

IS_ALIAS = Tag(
    "MX_RECORD_IS_CNAME",
    ERROR,
    "The mail server {target} is an alias (CNAME), which an MX record may not point at.",
    "Point the MX record at the name that the alias leads to.",
    subject=("target",),
    detail_of=("FILE_TARGET_IS_ALIAS",),
)
UNANSWERED = Tag(
    "MX_QUERY_FAILS",
    WARNING,
    "No server answers the MX question with authority, so mail for the zone cannot be routed.",
    "Look for a firewall, a load balancer or a fault in the servers that stops MX answers.",
)
NOT_ALIAS = Tag(
    "MX_RECORD_IS_NOT_CNAME", INFO, "The mail server {target} is not an alias.", subject=("target",)
)


@case(Judges.DATA, about="MX", shares=[NO_MX_ANSWER])
async def check(zone: Zone) -> Findings:
    if not (found := await first_answer(zone, "MX", lambda reply: reply.is_authoritative)):
        yield NO_MX_ANSWER()
        yield UNANSWERED()
        return
    server, reply = found
    records = {mx.target: mx for mx in reply.records if mx.target != ROOT}
    async for target, aliased in each_mail_server(zone, records, partial(is_alias, zone, server)):
        if aliased is not None:
            yield (IS_ALIAS if aliased else NOT_ALIAS)(at=records[target], target=target)
