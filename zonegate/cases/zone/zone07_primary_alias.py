"""The SOA's MNAME is not an alias.

MNAME names the primary server. Like the name in an NS record, it should have addresses of its own:
not all software that sends updates or notifications there follows a CNAME.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_SOA_AT_ALL, first_answer
from zonegate.cases.zone.aliases import is_alias
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO, NOTICE, WARNING
from zonegate.model.names import ROOT, is_within
from zonegate.model.soa import fields_of
from zonegate.net.tasks import start
from zonegate.views.zone import Zone

IS_ALIAS = Tag(
    "MNAME_IS_CNAME",
    NOTICE,
    "The SOA's primary, {mname}, is not a host's own name: it is {kind}.",
    "Put the name that has the primary's address records in the SOA's first field.",
    subject=("mname",),
    detail_of=("Z01_MNAME_IS_DOT",),
)
NOT_ALIAS = Tag(
    "MNAME_IS_NOT_CNAME", INFO, "The SOA's primary, {mname}, is not an alias.", subject=("mname",)
)
NO_ADDRESS = Tag(
    "MNAME_HAS_NO_ADDRESS",
    WARNING,
    "The SOA's primary, {mname}, {problem}.",
    "Mend the name in the SOA's first field, or give it an A or AAAA record. If that server is "
    "hidden on purpose, put `hidden_primary: true` in the policy.",
    subject=("mname",),
    detail_of=(
        "Z01_MNAME_NOT_RESOLVE",
        "Z01_MNAME_IS_LOCALHOST",
        "Z01_MNAME_IS_DOT",
        "Z01_MNAME_NO_RESPONSE",
        "Z01_MNAME_UNEXPECTED_RCODE",
        "FILE_MISSING_DOT",
    ),
)


@case(Judges.DATA, about="SOA", shares=[NO_SOA_AT_ALL])
async def check(zone: Zone) -> Findings:
    if not (found := await first_answer(zone, "SOA", lambda reply: reply.authoritative_records)):
        yield NO_SOA_AT_ALL()
        return
    server, reply = found
    mname = fields_of(reply.records[0]).mname
    if zone.settings.hidden_primary and mname not in (await zone.child()).names:
        return
    addresses = start(zone.servers_named(mname))
    if mname == ROOT:
        yield IS_ALIAS(mname=mname, kind="the root")
    elif (aliased := await is_alias(zone, server, mname)) is not None:
        yield IS_ALIAS(mname=mname, kind="an alias (CNAME)") if aliased else NOT_ALIAS(mname=mname)
    if not await addresses:
        yield NO_ADDRESS(mname=mname, problem="does not resolve to an address")
    elif is_within(mname, zone.name):
        own = await zone.ask_each([s for s in await zone.servers() if s.name == mname], "A", mname)
        if own and not any(reply.rcode == "NOERROR" for _, reply in own):
            yield NO_ADDRESS(mname=mname, problem="does not itself give its address")
