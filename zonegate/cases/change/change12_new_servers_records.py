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
from zonegate.cases.steps import soas_if_served
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.servers import Server, one_family_each
from zonegate.net.tasks import attempt, for_each, start
from zonegate.views.change import Change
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
    if not change.base and not await _present_servers(change, new):
        return
    zone, live = change.zone, change.serving_the_file()
    serving = [s for s, reply in await live.ask_outside(new, "SOA") if reply.authoritative_records]
    caa_replies = start(live.ask_each(one_family_each(serving), "CAA"))
    found = await drift(live, serving, zone, change.edited_sets)
    # Its own NS records change with the merge, and what it has beyond the file harms nobody.
    keys = [key for key in found.sets if key != (zone.name, "NS") and expected(zone, key)]
    in_use = await _in_use(change, new, keys[:MOST_SETS])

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


async def _present_servers(change: Change, new: list[Server]) -> list[Server]:
    if change.gives_other_servers:
        soas = await attempt(soas_if_served(change.public))  # given servers need no Internet
    else:
        soas = await soas_if_served(change.served())
    return [] if isinstance(soas, NotTested) else without((server for server, _ in soas), new)


async def _in_use(
    change: Change, new: list[Server], keys: list[SetKey]
) -> dict[SetKey, RecordSet | None]:
    """What a present server gives: where that is not the file's, the new one is no worse."""
    if not keys or not (present := await _present_servers(change, new)):
        return {}
    return dict(await for_each(keys, lambda key: served_set(change.served(), present[0], key)))
