"""The SOA's contact (RNAME) is a mail address that can be reached.

The contact is where people report trouble with the zone. It should be a valid address (RFC 5322)
with a dot in its domain. Each mail server of that domain, or the domain itself if it has no MX
record, should have an address of its own that is not localhost.
"""

from functools import partial

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.steps import each_mail_server, each_testable
from zonegate.cases.syntax.soa import is_mail_address, mail_address
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG, INFO, NOTICE, WARNING
from zonegate.model.names import ROOT, Name, from_labels
from zonegate.model.records import ADDRESS_TYPES, select
from zonegate.model.soa import fields_of
from zonegate.net.tasks import for_each
from zonegate.views.zone import Zone

LOCALHOST_ADDRESSES = ("127.0.0.1", "::1")

NO_RESPONSE = Tag("NO_RESPONSE", DEBUG, "No answer about {domain} from {ns}.", subject=("domain",))
NO_SOA = Tag("NO_RESPONSE_SOA_QUERY", DEBUG, "No SOA record in the answer from {ns}.")
INVALID = Tag(
    "RNAME_RFC822_INVALID",
    WARNING,
    "The SOA's contact, {rname}, is not a valid mail address.",
    "Write the address in the SOA's second field with a dot for the @, and a backslash before "
    "any earlier dot: `jo\\.doe.example.org.` stands for jo.doe@example.org.",
    subject=("rname",),
    detail_of=("RNAME_MISUSED_AT_SIGN",),
)
UNREACHABLE = Tag(
    "RNAME_MAIL_DOMAIN_INVALID",
    NOTICE,
    "Mail to the SOA's contact cannot be delivered to {domain}, which {problem}.",
    "Put an address that takes mail in the SOA's second field, or mend the MX and address "
    "records of its domain.",
    subject=("domain",),
    detail_of=("FILE_MISSING_DOT", "FILE_DANGLING_TARGET", "Z09_MISSING_MAIL_TARGET"),
)
LOCALHOST = Tag(
    "RNAME_MAIL_DOMAIN_LOCALHOST",
    DEBUG,
    "Mail to the SOA's contact goes to {domain}, which has the localhost address {localhost}.",
    subject=("domain",),
    detail_of=(UNREACHABLE.name,),
)
ALIAS = Tag(
    "RNAME_MAIL_ILLEGAL_CNAME",
    DEBUG,
    "Mail to the SOA's contact goes to {domain}, which is an alias (CNAME).",
    subject=("domain",),
    detail_of=(UNREACHABLE.name,),
)
FINE = Tag(
    "RNAME_RFC822_VALID",
    INFO,
    "The SOA's contact, {rname}, is a usable mail address.",
    subject=("rname",),
)


@case(Judges.DATA, about="SOA", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    addresses = set()
    replies = await zone.ask_all("SOA")
    for server, reply in replies:
        if soas := select(reply.answer, "SOA"):
            addresses.add(mail_address(fields_of(soas[0]).rname))
        else:
            yield NO_SOA(ns=server) if reply else NO_RESPONSE(ns=server, domain=zone.name)

    valid = sorted(filter(is_mail_address, addresses))
    for address in sorted(addresses.difference(valid)):
        yield INVALID(rname=_shown(address))

    if addresses and replies[0][1].rcode not in ("", "NOERROR"):
        raise NotTested("the zone's first server does not serve it")  # Zonemaster stops there too
    domains = sorted({from_labels(address.rpartition(b"@")[2].split(b".")) for address in valid})
    is_reachable = True
    async for fault in _delivery_faults(zone, domains):
        is_reachable = False
        yield fault
    if is_reachable:
        for address in valid:
            yield FINE(rname=_shown(address))


def _shown(address: bytes) -> str:
    return "".join(chr(octet) if 32 <= octet < 127 else f"\\{octet:03}" for octet in address)


async def _delivery_faults(zone: Zone, domains: list[Name]) -> Findings:
    hosts: set[Name] = set()
    async for domain, mx in each_testable(domains, lambda domain: zone.lookup(domain, "MX")):
        targets = {record.target for record in mx.records}
        if mx.rcode != "NOERROR":
            problem = "does not exist" if mx.rcode == "NXDOMAIN" else "cannot be looked up"
            yield UNREACHABLE(domain=domain, problem=problem)
            continue
        if ROOT in targets:
            yield UNREACHABLE(domain=domain, problem="says that it takes no mail")
        hosts |= (targets or {domain}) - {ROOT}
    async for _, faults in each_mail_server(zone, hosts, partial(_host_faults, zone)):
        for fault in faults:
            yield fault


async def _host_faults(zone: Zone, host: Name) -> list[Finding]:
    lookups = [lookup for _, lookup in await for_each(ADDRESS_TYPES, partial(zone.lookup, host))]
    if any(lookup.aliases for lookup in lookups):
        return [ALIAS(domain=host), UNREACHABLE(domain=host, problem="is an alias")]
    ips = [record.text for lookup in lookups for record in lookup.records]
    if local := [LOCALHOST(domain=host, localhost=ip) for ip in LOCALHOST_ADDRESSES if ip in ips]:
        return [*local, UNREACHABLE(domain=host, problem="is localhost")]
    return [] if ips else [UNREACHABLE(domain=host, problem="has no address")]
