"""No name server's name is an alias.

An NS record must point at a name that has addresses of its own, and not at a CNAME (RFC 2181,
section 10.3). Many resolvers do not follow the alias, and so never use that server. Names inside
the zone are asked of each of its servers, and the others are looked up.
"""

from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.delegation.listings import FILE_FAULTS
from zonegate.cases.steps import each_testable
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG, ERROR, INFO, WARNING
from zonegate.model.names import ROOT, is_below, is_within
from zonegate.model.records import Record, select
from zonegate.views.zone import Zone

IS_ALIAS = Tag(
    "NS_IS_CNAME",
    ERROR,
    "The name server {nsname} is an alias (CNAME).",
    "Give this name A and AAAA records in place of the CNAME, or else list the name that the alias "
    "leads to, in the zone and at the registrar.",
    subject=("nsname",),
    detail_of=("FILE_NS_IS_ALIAS",),
)
NO_ALIAS = Tag(
    "NO_NS_CNAME",
    INFO,
    "None of the name servers {nsname_list} is an alias.",
    subject=("nsname_list",),
)
NO_RESPONSE = Tag("NO_RESPONSE", DEBUG, "No answer about {query_name} from {ns}.")
UNEXPECTED_RCODE = Tag(
    "UNEXPECTED_RCODE",
    WARNING,
    "The question for the address of the name server {query_name} got {rcode} from {ns}.",
    "NXDOMAIN means that the name is not in the zone: add its address, or stop listing it as a "
    "name server. For any other code, check that the server has loaded the zone.",
    detail_of=FILE_FAULTS,
    subject=("query_name",),
)


@case(Judges.DATA, about="NS")
async def check(zone: Zone) -> Findings:
    listed = await (zone.child() if zone.name == ROOT else zone.name_servers())  # not the hints
    records = listed.records
    tags = set()
    async for _, findings in each_testable(records, partial(_judge, zone)):
        for finding in findings:
            tags.add(finding.tag)
            yield finding
    if listed.obstacle:
        raise listed.obstacle
    if IS_ALIAS not in tags:
        yield NO_ALIAS(nsname_list={ns.target for ns in records})


async def _judge(zone: Zone, ns: Record) -> list[Finding]:
    name, findings = ns.target, []
    is_alias, is_elsewhere = False, not is_within(name, zone.name)
    for server, reply in [] if is_elsewhere else await zone.ask_all("A", name):
        if not reply:
            findings.append(NO_RESPONSE(at=ns, ns=server, query_name=name, rrtype="A"))
        elif reply.rcode != "NOERROR":
            findings.append(
                UNEXPECTED_RCODE(at=ns, ns=server, query_name=name, rcode=reply.rcode, rrtype="A")
            )
        elif select(reply.answer, "CNAME"):
            is_alias = True
        elif reply.referral and is_below(reply.referral, zone.name):
            is_elsewhere = True
    if is_alias or (is_elsewhere and (await zone.lookup(name, "A")).aliases):
        findings.append(IS_ALIAS(at=ns, nsname=name))
    return findings
