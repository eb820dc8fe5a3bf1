"""TTLs are within the policy's bounds.

A TTL says how long caches keep a record: a long one delays every repair, and a short one adds load.
There are no bounds until the policy sets `ttl`. Live, the zone's own name is checked.
"""

from operator import attrgetter

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Finding, Tag, higher, lower
from zonegate.model.groups import group
from zonegate.model.levels import ERROR
from zonegate.model.records import SIGNING_TYPES, Record
from zonegate.model.settings import TtlBounds
from zonegate.net.tasks import together
from zonegate.views.zone import Zone

TOO_LOW = Tag(
    "RECORD_TTL_TOO_LOW",
    ERROR,
    "The {type} record of {owner} has the TTL {ttl}, and the policy's least is {limit}.",
    "Raise the TTL on the record, or the $TTL above it.",
    subject=("owner", "type"),
    worse=lower("ttl"),
)
TOO_HIGH = Tag(
    "RECORD_TTL_TOO_HIGH",
    ERROR,
    "The {type} record of {owner} has the TTL {ttl}, and the policy's most is {limit}.",
    "Lower the TTL on the record, or the $TTL above it.",
    subject=("owner", "type"),
    worse=higher("ttl"),
)


@case(Judges.DATA)
async def check(zone: Zone) -> Findings:
    if (bounds := zone.settings.ttl) == TtlBounds():
        return
    types = [rdtype for rdtype in zone.types if rdtype not in (*SIGNING_TYPES, "NSEC3PARAM")]
    for records in await together(map(zone.records, types)):
        strays = [record for record in records if not bounds.min <= record.ttl <= bounds.max]
        for same_name in group((record.name, record) for record in strays).values():
            if (lowest := min(same_name, key=attrgetter("ttl"))).ttl < bounds.min:
                yield _report(TOO_LOW, lowest, bounds.min)
            if (highest := max(same_name, key=attrgetter("ttl"))).ttl > bounds.max:
                yield _report(TOO_HIGH, highest, bounds.max)


def _report(tag: Tag, record: Record, limit: int) -> Finding:
    return tag(at=record, owner=record.name, type=record.type, ttl=record.ttl, limit=limit)
