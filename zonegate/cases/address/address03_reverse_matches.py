"""The reverse name of each name server address is the server's name.

An address should lead back to the name that led to it (RFC 1912, section 2.1). It may have other
reverse names too. This is tested once ADDRESS02 finds a reverse name for every address.
"""

from zonegate.cases.address.origin import records_of
from zonegate.cases.address.reverse import REVERSE_FAILURES, reverse_names
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.conditions import working_server
from zonegate.model.errors import NotTested, Why
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO, NOTICE
from zonegate.views.zone import Zone

MISMATCH = Tag(
    "NAMESERVER_IP_PTR_MISMATCH",
    NOTICE,
    "The reverse lookup for {ns_ip} gives another name: {names}.",
    "Ask whoever gave you the address, usually the hosting provider, to put the server's name in "
    "its PTR record.",
    subject=("ns_ip",),
)
MATCH = Tag(
    "NAMESERVER_IP_PTR_MATCH", INFO, "Every name server address leads back to the server's name."
)


async def no_reverse_name_is_missing(zone: Zone) -> None:
    reverse = await reverse_names(zone, await zone.name_servers())
    if not all(lookup.records for lookup in reverse.known.values()):
        raise NotTested("a name server address has no reverse name", Why.DOES_NOT_APPLY)


@case(
    Judges.DATA,
    about="NS",
    shares=REVERSE_FAILURES,
    requires=(working_server, no_reverse_name_is_missing),
    runs=Runs.ON_PUBLIC_ZONES,
)
async def check(zone: Zone) -> Findings:
    own = await zone.child()
    reverse = await reverse_names(zone, own)
    faults = reverse.failures(own)
    for server, lookup in reverse.known.items():
        names = {record.target for record in lookup.records}
        # An address that several name servers share needs to lead back to only one of them.
        if names and names.isdisjoint(s.name for s in own.known if s.ip == server.ip):
            at = records_of([server], own)
            faults.append(MISMATCH(nsname=server.name, ns_ip=server, names=names, at=at))
    for fault in faults:
        yield fault
    reverse.require_all()
    if reverse.known and not faults:
        yield MATCH()
