"""All name servers name the same primary (MNAME) in the SOA.

Dynamic updates are sent to the server that MNAME names, so they go astray if servers differ.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.consistency.soa import SAME_VERSION, SOA_FAILURES, compare_soas
from zonegate.model.findings import Sides, Tag
from zonegate.model.levels import INFO, NOTICE
from zonegate.views.zone import Zone

ONE_MNAME = Tag("ONE_SOA_MNAME", INFO, "Every server that gave an SOA has the primary {mname}.")
MULTIPLE_MNAMES = Tag(
    "MULTIPLE_SOA_MNAMES",
    NOTICE,
    "The SOA names {count} different primaries: {mnames}.",
    SAME_VERSION,
)


@case(Judges.SERVERS, asks="SOA", shares=SOA_FAILURES)
async def check(zone: Zone) -> Findings:
    failures, comparisons = await compare_soas(zone, lambda soa: soa.mname)
    for failure in failures:
        yield failure
    for mnames in comparisons:
        if len(mnames) == 1:
            yield ONE_MNAME(mname=next(iter(mnames)))
        else:
            yield MULTIPLE_MNAMES(count=len(mnames), mnames=Sides(mnames))
