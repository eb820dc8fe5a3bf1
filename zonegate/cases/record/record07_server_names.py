"""The addresses of name servers validate.

A validating resolver does not use a name server whose address fails DNSSEC, even if the zone
itself is sound or unsigned. Each name is validated from the root's trust anchor. For the servers of
a sub-delegation this is a warning. A zone whose own chain is broken is left to the DNSSEC cases.
"""

from dataclasses import replace
from functools import partial

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.following import DeadEnd, Failure, not_validated
from zonegate.cases.steps import MOST_DELEGATIONS, up_to
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, NOTICE, WARNING
from zonegate.model.names import Name, is_within
from zonegate.model.records import ADDRESS_TYPES
from zonegate.net.tasks import for_each
from zonegate.views.zone import Zone

BOGUS = Tag(
    "RECORD_NS_ADDRESS_BOGUS",
    ERROR,
    "Validating resolvers cannot use {nsname}, a name server of {owner}: {reason}.",
    "Whoever runs the zone that holds this name must sign it again, or mend its DS record. If "
    "that is not you, tell them, or use another server.",
    subject=("owner", "nsname"),
)


@case(Judges.DATA, about="NS", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    below = [ns for ns in await zone.records("NS", None) if ns.name != zone.name]
    by_name = group((ns.target, ns) for ns in (*(await zone.name_servers()).records, *below))
    names = [name for name in by_name if not zone.holds(name)]
    if names:
        zone.require_network()
    async for name, end in up_to(
        MOST_DELEGATIONS, "name servers", names, partial(_dead_end, zone), zone.is_changed
    ):
        if not end:
            continue
        for ns in by_name[name]:
            if not (end.broken_zone and is_within(ns.name, end.broken_zone)):
                finding = BOGUS(at=ns, nsname=name, owner=ns.name, reason=end.reason)
                level = ERROR if ns.name == zone.name else WARNING
                yield replace(finding, lowered_to=level if end.failure is Failure.BOGUS else NOTICE)


async def _dead_end(zone: Zone, name: Name) -> DeadEnd | None:
    for rdtype, lookup in await for_each(ADDRESS_TYPES, partial(zone.lookup, name)):
        if lookup.records and (end := await not_validated(zone, name, rdtype)):
            return end
    return None
