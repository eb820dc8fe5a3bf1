"""All name servers have the same SOA contact (RNAME).

RNAME is the mail address of whoever looks after the zone. If servers differ, reports of trouble
go to different people.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.consistency.soa import SAME_VERSION, SOA_FAILURES, compare_soas
from zonegate.model.findings import Sides, Tag
from zonegate.model.levels import INFO, NOTICE
from zonegate.views.zone import Zone

ONE_RNAME = Tag("ONE_SOA_RNAME", INFO, "Every server that gave an SOA has the contact {rname}.")
MULTIPLE_RNAMES = Tag(
    "MULTIPLE_SOA_RNAMES", NOTICE, "The SOA has {count} different contacts: {rnames}.", SAME_VERSION
)
RNAME = Tag("SOA_RNAME", INFO, "The contact {rname} is served by {ns_list}.")


@case(Judges.SERVERS, asks="SOA", shares=SOA_FAILURES)
async def check(zone: Zone) -> Findings:
    failures, comparisons = await compare_soas(zone, lambda soa: soa.rname)
    for failure in failures:
        yield failure
    for rnames in comparisons:
        if len(rnames) == 1:
            yield ONE_RNAME(rname=next(iter(rnames)))
            continue
        yield MULTIPLE_RNAMES(count=len(rnames), rnames=Sides(rnames))
        for rname, servers in rnames.items():
            yield RNAME(rname=rname, ns_list=servers)
