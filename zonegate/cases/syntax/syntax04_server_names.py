"""The name servers have valid host names.

Each name in the zone's NS records and in the parent's may have only letters, digits and hyphens,
may not end in a number, and should not look like an unknown encoding (ab--). Registries and some
resolvers refuse other names.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.syntax.hostnames import host_tags
from zonegate.model.levels import ERROR
from zonegate.views.zone import Zone

TAGS = host_tags("NAMESERVER", "name server", "the NS records, here and at the parent", ERROR)


@case(Judges.DATA, about="NS", shares=TAGS)
async def check(zone: Zone) -> Findings:
    child = await zone.child()
    for record in child.records:
        for finding in TAGS.judge(record.target, record):
            yield finding
    for record in (await zone.delegation()).records:
        if not child.record(record.target):
            for finding in TAGS.judge(record.target, record):
                yield finding
