"""The SOA's retry time is shorter than its refresh time.

A secondary that fails to reach the primary tries again after the retry time. That only helps if
it comes sooner than the next regular refresh.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_SOA_AT_ALL, judged_soa
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

RETRY_NOT_SHORTER = Tag(
    "REFRESH_LOWER_THAN_RETRY",
    INFO,
    "The SOA's retry time, {retry} seconds, is not shorter than its refresh time, {refresh}.",
    "Make the third number in the SOA record smaller than the second.",
)
FINE = Tag(
    "REFRESH_HIGHER_THAN_RETRY",
    INFO,
    "The SOA's retry time, {retry} seconds, is shorter than its refresh time, {refresh}.",
)


@case(Judges.DATA, about="SOA", shares=[NO_SOA_AT_ALL])
async def check(zone: Zone) -> Findings:
    if not (soa := await judged_soa(zone)):
        yield NO_SOA_AT_ALL()
        return
    fields = fields_of(soa)
    refresh, retry = fields.refresh, fields.retry
    yield (FINE if retry < refresh else RETRY_NOT_SHORTER)(refresh=refresh, retry=retry)
