"""Every name server address has a reverse name.

A PTR record leads from an address back to a name. Some filters distrust a host that has none,
and it tells whoever reads a log which server the address is.
"""

from zonegate.cases.address.reverse import REVERSE_FAILURES, reverse_names
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO
from zonegate.views.zone import Zone

ALL_HAVE_ONE = Tag(
    "NAMESERVERS_IP_WITH_REVERSE", INFO, "Every name server address has a reverse name."
)


@case(Judges.DATA, about="NS", shares=REVERSE_FAILURES, runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    reverse = await reverse_names(zone, await zone.name_servers())
    failures = reverse.failures(await zone.child())
    for failure in failures:
        yield failure
    reverse.require_all()
    if reverse.known and not failures:
        yield ALL_HAVE_ONE()
