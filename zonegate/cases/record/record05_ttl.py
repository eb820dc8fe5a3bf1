"""TTLs are within the policy's bounds.

A TTL says how long caches keep a record: a long one delays every repair, and a short one adds load.
There are no bounds until the policy sets `ttl`. Live, the zone's own name is checked.
"""

import asyncio

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.model.records import SIGNING_TYPES
from zonegate.model.settings import TtlBounds
from zonegate.views.zone import Zone

TOO_LOW = Tag(
    "RECORD_TTL_TOO_LOW",
    ERROR,
    "The {type} record of {owner} has the TTL {ttl}, and the policy's least is {limit}.",
    "Raise the TTL on the record, or the $TTL above it.",
)
TOO_HIGH = Tag(
    "RECORD_TTL_TOO_HIGH",
    ERROR,
    "The {type} record of {owner} has the TTL {ttl}, and the policy's most is {limit}.",
    "Lower the TTL on the record, or the $TTL above it.",
)


@case(Judges.DATA)
async def check(zone: Zone) -> Findings:
    if (bounds := zone.settings.ttl) == TtlBounds():
        return
    types = [rdtype for rdtype in zone.types if rdtype not in (*SIGNING_TYPES, "NSEC3PARAM")]
    for records in await asyncio.gather(*map(zone.records, types)):
        strays = {r.name: r for r in records[::-1] if not bounds.min <= r.ttl <= bounds.max}
        for record in reversed(strays.values()):
            tag, limit = (
                (TOO_LOW, bounds.min) if record.ttl < bounds.min else (TOO_HIGH, bounds.max)
            )
            yield tag(at=record, owner=record.name, type=record.type, ttl=record.ttl, limit=limit)
