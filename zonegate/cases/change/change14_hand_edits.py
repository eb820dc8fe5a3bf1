"""Deploying the change undoes no edit that was made by hand.

A served value that is neither the base's nor the change's was put there past git, perhaps to mend
an outage. The record sets of both are asked for, the changed ones first. Only a zone transfer
shows a name that was added by hand. A server whose serial is behind the base's, or behind another
server's, is still waiting for an earlier change, and is not asked.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.differences import (
    MOST_SHOWN,
    as_written,
    by_value,
    lines_of,
    named,
    type_of,
    values,
)
from zonegate.cases.steps import authoritative_soas
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import WARNING
from zonegate.model.servers import Server
from zonegate.views.change import Change
from zonegate.views.record_sets import RecordSet, SetKey, expected
from zonegate.views.served import drift
from zonegate.views.versions import behind_file, behind_others

_ADVICE = (
    "Someone changed this past git, or an earlier change was never deployed. Find out which "
    "before you merge. If another tool keeps the name, list it under `managed_elsewhere`."
)

EDITED = Tag(
    "CHANGE_UNDOES_HAND_EDIT",
    WARNING,
    "Deploying would undo an edit that git lacks: for {owner} {type}, {served} is served by "
    "{ns_list}. To keep the edit, {mend}.",
    _ADVICE,
)
MORE_EDITED = Tag(
    "CHANGE_UNDOES_MORE_HAND_EDITS",
    WARNING,
    "{count} more record sets are not served as git has them: {record_sets}.",
    _ADVICE,
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    zone = change.zone
    if not change.base or not change.pair.is_edited:
        return
    live = change.serving_the_file()
    found = await drift(live, await _up_to_date(change), zone, change.edited_sets)
    edits: dict[tuple[RecordSet, str], tuple[SetKey, list[Server]]] = {}
    for key, by_server in found.sets.items():
        for served, servers in by_value(by_server):
            if not change.had(key, served):  # an alias answers the questions for every type
                edits.setdefault((served, "" if served else named(key)), (key, servers))

    listed = [(key, served, servers) for (served, _), (key, servers) in edits.items()]
    for edit in listed[:MOST_SHOWN]:
        yield _finding(change, *edit)
    if rest := [named(key, served, expected(zone, key)) for key, served, _ in listed[MOST_SHOWN:]]:
        yield MORE_EDITED(count=len(rest), record_sets=rest)
    if found.obstacle:
        raise found.obstacle


async def _up_to_date(change: Change) -> list[Server]:
    live, published = change.served(), change.published_files
    if not await live.is_served():
        raise NotTested("no server gives the zone's records")
    if not published or any(file.errors for file in published):
        raise NotTested("it is not known which version was last deployed")
    soas = await authoritative_soas(live)
    lagging = {*behind_others(live.settings, soas), *behind_file(live.settings, soas, published[0])}
    if not (servers := [server for server, _ in soas if server not in lagging]):
        raise NotTested("the servers do not have the base's version yet")
    return servers


def _finding(change: Change, key: SetKey, served: RecordSet, servers: list[Server]) -> Finding:
    zone, wanted = change.zone, expected(change.zone, key)
    at, rdtype = lines_of(zone, [key]), type_of(key, served, wanted)
    mend = f"write {as_written(zone.file, served.records)}" if served else "remove the record"
    return EDITED(
        at=at,
        owner=key.name,
        type=rdtype,
        ns_list=servers,
        served=values(served, rdtype, wanted),
        mend=f"{mend} in its place" if at and served else mend,
    )
