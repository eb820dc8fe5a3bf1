"""Name servers that the change adds hold the zone's records.

When a zone is copied to another provider, records are easily left behind, and a server that has
the SOA looks healthy. So the file's record sets are asked of each new server. It may have them as
they were before the change, or as the present servers give them. It must also answer the CAA
question, as RECORD08 explains. Servers that only the policy's `ns` newly gives are asked too, with
a warning at the most. A new zone that nobody else serves gets its records with the merge.
"""

from dataclasses import replace

from zonegate.cases import caa
from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.change.moves import move_in_files, newly_given, without
from zonegate.cases.differences import by_value, lines_of, named
from zonegate.cases.steps import authoritative_soas
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.servers import Server, one_family_each
from zonegate.net.tasks import attempt, for_each, start
from zonegate.views.change import Change
from zonegate.views.live import LiveZone
from zonegate.views.record_sets import RecordSet, SetKey, expected
from zonegate.views.served import MOST_SETS, drift, served_set

_ADVICE = (
    "Copy these records to the new provider first, and merge this when its servers give them. "
    "Until then, whoever asks those servers gets a wrong answer."
)

LACKS = Tag(
    "CHANGE_NEW_NS_LACKS_RECORDS",
    ERROR,
    "Records of the zone are missing at a new name server: {record_sets}, at {ns_list}.",
    _ADVICE,
)
DIFFERS = Tag(
    "CHANGE_NEW_NS_OTHER_RECORDS",
    WARNING,
    "Records of the zone have other values at a new name server: {record_sets}, at {ns_list}.",
    _ADVICE,
)


@case(Judges.CHANGE, about="NS", shares=[caa.NOT_ANSWERED])
async def check(change: Change) -> Findings:
    move = await move_in_files(change)
    new = [*move.added, *await newly_given(change, move)]
    if not new or await change.awaits_deployment():
        return
    present = await _present_server(change, new)
    if not present and not change.base:
        return
    zone, live = change.zone, change.serving_the_file()
    serving = [s for s, reply in await live.ask_outside(new, "SOA") if reply.authoritative_records]
    caa_replies = start(live.ask_each(one_family_each(serving), "CAA"))
    found = await drift(live, serving, zone, change.edited_sets)
    # Its own NS records change with the merge, and what it has beyond the file harms nobody.
    keys = [key for key in found.sets if key != (zone.name, "NS") and expected(zone, key)]
    # Where a present server does not give the file's records either, a new one is no worse.
    in_use = await _sets_at(live, present, keys[:MOST_SETS]) if present else {}

    wrong = group(
        ((DIFFERS if served else LACKS, server), key)
        for key in keys
        for server, served in found.sets[key].items()
        if served != in_use.get(key) and not change.had(key, served)
    )
    for tag in (LACKS, DIFFERS):
        per_server = {server: tuple(sets) for (own, server), sets in wrong.items() if own is tag}
        for sets, servers in by_value(per_server):
            names = [named(key, expected(zone, key)) for key in sets]
            finding = tag(at=lines_of(zone, sets), ns_list=servers, record_sets=names)
            is_in_files = any(server in move.added for server in servers)
            yield finding if is_in_files else replace(finding, lowered_to=WARNING)
    for finding in caa.failures(await caa_replies):
        yield finding
    if found.obstacle:
        raise found.obstacle


async def _present_server(change: Change, new: list[Server]) -> Server | None:
    async def serving(live: LiveZone) -> list[Server]:
        return [s for s, _ in await authoritative_soas(live)] if await live.is_served() else []

    if not change.gives_other_servers:
        return next(iter(without(await serving(change.served()), new)), None)
    public = await attempt(serving(change.public))  # given servers need no Internet
    return None if isinstance(public, NotTested) else next(iter(without(public, new)), None)


async def _sets_at(
    live: LiveZone, server: Server, keys: list[SetKey]
) -> dict[SetKey, RecordSet | None]:
    return dict(await for_each(keys, lambda key: served_set(live, server, key)))
