"""The SOA's expire time outlasts an outage of the primary.

Secondaries stop serving the zone when they have not reached the primary for this long. It should
be at least `thresholds.soa_expire_min`, and no shorter than the refresh time.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_SOA_AT_ALL, judged_soa
from zonegate.model.findings import Tag, lower
from zonegate.model.levels import INFO, WARNING
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

TOO_SHORT = Tag(
    "EXPIRE_MINIMUM_VALUE_LOWER",
    WARNING,
    "The SOA's expire time, {expire} seconds, is below the recommended {required_expire}.",
    "Raise the fourth number in the SOA record, so that secondaries keep serving the zone "
    "through a long outage of the primary.",
    worse=lower("expire"),
)
BEFORE_REFRESH = Tag(
    "EXPIRE_LOWER_THAN_REFRESH",
    WARNING,
    "The SOA's expire time, {expire} seconds, is shorter than its refresh time, {refresh}.",
    "Make the fourth number in the SOA record much larger than the second, or secondaries drop "
    "the zone before they refresh it.",
    detail_of=(TOO_SHORT.name,),
)
FINE = Tag(
    "EXPIRE_MINIMUM_VALUE_OK",
    INFO,
    "The SOA's expire time, {expire} seconds, is at least {required_expire} and no shorter than "
    "its refresh time, {refresh}.",
)


@case(Judges.DATA, about="SOA", shares=[NO_SOA_AT_ALL])
async def check(zone: Zone) -> Findings:
    if not (soa := await judged_soa(zone)):
        yield NO_SOA_AT_ALL()
        return
    fields = fields_of(soa)
    expire, refresh = fields.expire, fields.refresh
    least = zone.settings.thresholds.soa_expire_min
    if expire < least:
        yield TOO_SHORT(expire=expire, required_expire=least)
    if expire < refresh:
        yield BEFORE_REFRESH(expire=expire, refresh=refresh)
    if expire >= max(least, refresh):
        yield FINE(expire=expire, refresh=refresh, required_expire=least)
