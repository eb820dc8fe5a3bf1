"""No record is to be cached for a year or more.

Such a TTL is mostly a serial or a date in the wrong place, or milliseconds. Some caches then keep
the record for as long as they run. The SOA's TTL does not count, as its last field bounds what
caches do with it. Nor does that of a record which is hidden, or which a provider serves in its own
way. A `max` under `ttl` in the policy takes this case's place.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import WARNING
from zonegate.model.records import PROVIDER, SIGNING_TYPES, Record
from zonegate.model.settings import TtlBounds
from zonegate.views.file import FileZone

YEAR = 365 * 86400

OF_YEARS = Tag(
    "FILE_TTL_OF_YEARS",
    WARNING,
    "The TTL {ttl} tells caches to keep {records} for {years}, so a later edit may not reach them.",
    "A TTL is in seconds: write one like 3600 or 86400, on the record or in the $TTL above it.",
    subject=("records",),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    if zone.settings.ttl.max != TtlBounds().max:
        return
    long = [r for r in zone.data.records if r.ttl >= YEAR and _has_its_ttl_served(zone, r)]
    for ttl, records in group((record.ttl, record) for record in long).items():
        years = f"{ttl // YEAR} years" if ttl >= 2 * YEAR else "a year"
        names = [f"{record.name} {record.type}" for record in records]
        yield OF_YEARS(at=records, ttl=ttl, years=years, records=names)


def _has_its_ttl_served(zone: FileZone, record: Record) -> bool:
    if record.type in ("SOA", *SIGNING_TYPES) or record.rdclass == PROVIDER:
        return False
    return zone.data.is_served(record) and record.type not in zone.file.varying.get(record.name, ())
