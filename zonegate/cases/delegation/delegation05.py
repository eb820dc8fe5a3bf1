"""No name server's name is an alias.

An NS record must point at a name that has addresses of its own, and not at a CNAME (RFC 2181,
section 10.3). Many resolvers do not follow the alias, and so never use that server. Names inside
the zone are asked of each of its servers, and the others are looked up.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.delegation.listings import FILE_FAULTS
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG, ERROR, INFO, WARNING
from zonegate.model.names import is_below, is_within
from zonegate.model.records import Record, select
from zonegate.net.tasks import for_each
from zonegate.views.zone import Zone

IS_ALIAS = Tag(
    "NS_IS_CNAME",
    ERROR,
    "The name server {nsname} is an alias (CNAME).",
    "Give this name A and AAAA records in place of the CNAME, or else list the name that the alias "
    "leads to, in the zone and at the registrar.",
    detail_of=("FILE_NS_IS_ALIAS",),
)
NO_ALIAS = Tag("NO_NS_CNAME", INFO, "None of the name servers {nsname_list} is an alias.")
NO_RESPONSE = Tag("NO_RESPONSE", DEBUG, "No answer about {query_name} from {ns}.")
UNEXPECTED_RCODE = Tag(
    "UNEXPECTED_RCODE",
    WARNING,
    "The question for the address of the name server {query_name} got {rcode} from {ns}.",
    "NXDOMAIN means that the name is not in the zone: add its address, or stop listing it as a "
    "name server. For any other code, check that the server has loaded the zone.",
    detail_of=FILE_FAULTS,
    subject=("ns", "query_name"),
)


@case(Judges.DATA, about="NS")
async def check(zone: Zone) -> Findings:
    async def attempt(ns: Record) -> list[Finding] | NotTested:
        try:
            return await _judge(zone, ns)
        except NotTested as gap:
            return gap

    listed = await zone.name_servers()
    records = [ns for ns in listed.records if await _can_be_judged(zone, ns)]
    results = [result for _, result in await for_each(records, attempt)]
    findings = [finding for result in results if isinstance(result, list) for finding in result]
    for finding in findings:
        yield finding
    if gaps := [gap for gap in (*results, listed.gap) if isinstance(gap, NotTested)]:
        raise max(gaps, key=lambda gap: gap.incomplete)
    if all(finding.tag is not IS_ALIAS for finding in findings):
        yield NO_ALIAS(nsname_list={ns.target for ns in records})


async def _can_be_judged(zone: Zone, ns: Record) -> bool:
    """Only real servers answer for a name that the parent alone lists: a move takes it away."""
    if (await zone.child()).record(ns.target) or not is_within(ns.target, zone.name):
        return True
    return any(server.ip for server in await zone.servers())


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
