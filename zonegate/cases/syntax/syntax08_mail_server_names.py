"""The zone's mail servers have valid host names.

Each name in the zone's MX records may have only letters, digits and hyphens, may not end in a
number, and should not look like an unknown encoding (ab--). Senders may refuse to deliver to other
names (RFC 5321, section 2.3.5).
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_MX_ANSWER, first_answer
from zonegate.cases.syntax.hostnames import host_tags
from zonegate.model.levels import WARNING
from zonegate.views.zone import Zone

TAGS = host_tags("MX", "mail server", "the MX record", WARNING)


@case(Judges.DATA, about="MX", shares=[*TAGS, NO_MX_ANSWER])
async def check(zone: Zone) -> Findings:
    if not (found := await first_answer(zone, "MX", lambda r: r.is_authoritative or r.records)):
        yield NO_MX_ANSWER()
        return
    for target, record in sorted({mx.target: mx for mx in found[1].records}.items()):
        for finding in TAGS.judge(target, record):
            yield finding
