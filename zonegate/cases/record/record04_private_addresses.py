"""A public zone has no private addresses.

Nobody outside can reach such an address, and it tells them about the inside. Name servers are left
to ADDRESS01, and `localhost` may be what it is. Live, the zone's own name and `www` are checked.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.addresses import Use, use_of
from zonegate.model.findings import Tag, higher
from zonegate.model.levels import WARNING
from zonegate.model.records import ADDRESS_TYPES
from zonegate.net.tasks import together
from zonegate.views.zone import Zone

MOST_LISTED = 100
LOCAL_STARTS = {"10", "12", "16", "17", "19", "::", "fc", "fd", "fe"}  # a quick first sieve

_ADVICE = "Move such names to an internal zone. If this is one, put `internal: true` in the policy."

PRIVATE = Tag(
    "RECORD_PRIVATE_ADDRESS",
    WARNING,
    "{owner} has the private address {address}.",
    _ADVICE,
    subject=("owner",),  # to renumber it is no new fault
    milder_than="RECORD_MANY_PRIVATE_ADDRESSES",
)
MANY = Tag(
    "RECORD_MANY_PRIVATE_ADDRESSES",
    WARNING,
    "{count} records have private addresses, such as {example}.",
    _ADVICE,
    worse=higher("count"),
)


@case(Judges.DATA, about="A", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    found = await together(zone.records(rdtype, "", "www") for rdtype in ADDRESS_TYPES)
    servers = set((await zone.child()).names)
    private = [
        record
        for records in found
        for record in records
        if record.text[:2] in LOCAL_STARTS
        and use_of(record.text) is Use.LOCAL
        and record.name not in servers
        and not record.name.startswith("localhost.")
    ]
    if len(private) > MOST_LISTED:
        yield MANY(at=private[0], count=len(private), example=private[0].name)
        return
    for record in private:
        yield PRIVATE(at=record, owner=record.name, address=record.text)
