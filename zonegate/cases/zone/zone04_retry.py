"""The SOA's retry time is not too short.

Secondaries that fail to reach the primary try again this often, so a short time adds load to a
server that is already in trouble. The least is `thresholds.soa_retry_min`.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_SOA_AT_ALL, judged_soa
from zonegate.model.findings import Tag, lower
from zonegate.model.levels import INFO, NOTICE
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

TOO_SHORT = Tag(
    "RETRY_MINIMUM_VALUE_LOWER",
    NOTICE,
    "The SOA's retry time, {retry} seconds, is below the recommended {required_retry}.",
    "Raise the third number in the SOA record, and keep it below the second, the refresh time.",
    worse=lower("retry"),
)
FINE = Tag(
    "RETRY_MINIMUM_VALUE_OK",
    INFO,
    "The SOA's retry time, {retry} seconds, is at least {required_retry}.",
)


@case(Judges.DATA, about="SOA", shares=[NO_SOA_AT_ALL])
async def check(zone: Zone) -> Findings:
    if not (soa := await judged_soa(zone)):
        yield NO_SOA_AT_ALL()
        return
    retry, least = fields_of(soa).retry, zone.settings.thresholds.soa_retry_min
    yield (TOO_SHORT if retry < least else FINE)(retry=retry, required_retry=least)
