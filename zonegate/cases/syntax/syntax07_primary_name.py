"""The SOA's primary (MNAME) has a valid host name.

It may have only letters, digits and hyphens, may not end in a number, and should not look like an
unknown encoding (ab--). Tools that send updates to the primary may refuse other names.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_SOA_AT_ALL
from zonegate.cases.syntax.hostnames import host_tags
from zonegate.cases.syntax.soa import any_soa
from zonegate.model.levels import WARNING
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

TAGS = host_tags("MNAME", "SOA's primary", "the SOA's first field", WARNING)


@case(Judges.DATA, about="SOA", shares=[*TAGS, NO_SOA_AT_ALL])
async def check(zone: Zone) -> Findings:
    if not (soa := await any_soa(zone)):
        yield NO_SOA_AT_ALL()
        return
    for finding in TAGS.judge(fields_of(soa).mname, soa):
        yield finding
