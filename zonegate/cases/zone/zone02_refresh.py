"""The SOA's refresh time is not too short.

Secondaries ask the primary for changes this often. They are also notified of each change, so a
short time only adds load. The least is `thresholds.soa_refresh_min`.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_SOA_AT_ALL, judged_soa
from zonegate.model.findings import Tag, lower
from zonegate.model.levels import INFO, NOTICE
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

TOO_SHORT = Tag(
    "REFRESH_MINIMUM_VALUE_LOWER",
    NOTICE,
    "The SOA's refresh time, {refresh} seconds, is below the recommended {required_refresh}.",
    "Raise the second number in the SOA record, the one after the serial.",
    worse=lower("refresh"),
)
FINE = Tag(
    "REFRESH_MINIMUM_VALUE_OK",
    INFO,
    "The SOA's refresh time, {refresh} seconds, is at least {required_refresh}.",
)


@case(Judges.DATA, about="SOA", shares=[NO_SOA_AT_ALL])
async def check(zone: Zone) -> Findings:
    if not (soa := await judged_soa(zone)):
        yield NO_SOA_AT_ALL()
        return
    refresh, least = fields_of(soa).refresh, zone.settings.thresholds.soa_refresh_min
    yield (TOO_SHORT if refresh < least else FINE)(refresh=refresh, required_refresh=least)
