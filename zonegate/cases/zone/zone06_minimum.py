"""The SOA's minimum is neither too long nor too short.

Resolvers remember for this long that a name or a record does not exist (RFC 2308). A long time
delays new records, and a short one adds load. The bounds are `thresholds.soa_minimum_min` and
`thresholds.soa_minimum_max`.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_SOA_AT_ALL, judged_soa
from zonegate.model.findings import Tag, higher, lower
from zonegate.model.levels import INFO, NOTICE
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

TOO_LONG = Tag(
    "SOA_DEFAULT_TTL_MAXIMUM_VALUE_HIGHER",
    NOTICE,
    "The SOA's minimum, {minimum} seconds, is above the recommended {highest_minimum}.",
    "Lower the last number in the SOA record. A new record can go unseen for that long.",
    worse=higher("minimum"),
)
TOO_SHORT = Tag(
    "SOA_DEFAULT_TTL_MAXIMUM_VALUE_LOWER",
    NOTICE,
    "The SOA's minimum, {minimum} seconds, is below the recommended {lowest_minimum}.",
    "Raise the last number in the SOA record, so that resolvers ask less often for names that "
    "do not exist.",
    worse=lower("minimum"),
)
FINE = Tag(
    "SOA_DEFAULT_TTL_MAXIMUM_VALUE_OK",
    INFO,
    "The SOA's minimum, {minimum} seconds, is between {lowest_minimum} and {highest_minimum}.",
)


@case(Judges.DATA, about="SOA", shares=[NO_SOA_AT_ALL])
async def check(zone: Zone) -> Findings:
    if not (soa := await judged_soa(zone)):
        yield NO_SOA_AT_ALL()
        return
    minimum, thresholds = fields_of(soa).minimum, zone.settings.thresholds
    lowest, highest = thresholds.soa_minimum_min, thresholds.soa_minimum_max
    if minimum > highest:
        yield TOO_LONG(minimum=minimum, highest_minimum=highest)
    elif minimum < lowest:
        yield TOO_SHORT(minimum=minimum, lowest_minimum=lowest)
    else:
        yield FINE(minimum=minimum, lowest_minimum=lowest, highest_minimum=highest)
