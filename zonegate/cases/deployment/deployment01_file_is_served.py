"""Every name server serves the zone's file.

Without a base, as in a nightly run or after a deployment, the file is what should be served. Its
record sets are asked of every server, also when the serials agree, and of each provider. Only a
zone transfer shows a name that the file does not have. A server that lags behind the others by no
more than `accepted_serial_difference` is left out, and `settle` waits for a change to arrive.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.differences import MOST_SHOWN, by_value, lines_of, named, type_of, values
from zonegate.cases.steps import authoritative_soas
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import WARNING
from zonegate.model.servers import Server
from zonegate.model.soa import fields_of
from zonegate.views.change import Change
from zonegate.views.file import FileZone
from zonegate.views.record_sets import RecordSet, SetKey, expected
from zonegate.views.served import Drift, drift
from zonegate.views.versions import behind_file, behind_others

_ADVICE = (
    "Deploy the file again, and read that tool's log. If the served value is the right one, bring "
    "it into git. If another tool keeps the name, list it under `managed_elsewhere`."
)

OLD_VERSION = Tag(
    "DEPLOYMENT_OLD_VERSION",
    WARNING,
    "An old version of the zone, with serial {serial}, is served by {ns_list}. Records seen to "
    "differ from the file: {record_sets}.",
    "Deploy the file again, and look in the server's log for why it was not loaded. If your "
    "server sets the serial by itself, put `serial: auto` in the policy.",
    detail_of=("MULTIPLE_SOA_SERIALS",),
)
DIFFERS = Tag(
    "DEPLOYMENT_RECORD_DIFFERS",
    WARNING,
    "For {owner} {type}, the file has {expected}, but {served} is served by {ns_list}.",
    _ADVICE,
)
MORE_DIFFER = Tag(
    "DEPLOYMENT_MORE_RECORDS_DIFFER",
    WARNING,
    "{count} more record sets are not served as the file has them: {record_sets}.",
    _ADVICE,
)


@case(Judges.DEPLOYMENT)
async def check(change: Change) -> Findings:
    zone, live = change.zone, change.serving_the_file()
    if not await live.is_served():
        raise NotTested("no server gives the zone's records")
    soas = await authoritative_soas(live)
    lags = behind_others(live.settings, soas)
    accepted = live.settings.accepted_serial_difference
    excused = {server for server, lag in lags.items() if 0 < lag <= accepted}
    soas = [(server, soa) for server, soa in soas if server not in excused]
    found = await drift(live, (server for server, _ in soas), zone)

    differing = {server.name for by_server in found.sets.values() for server in by_server}
    stale = set(behind_file(live.settings, soas, zone.file))
    stale.update(server for server in lags if server.name in differing)
    for serial, servers in by_value({s: fields_of(soa).serial for s, soa in soas if s in stale}):
        keys = [key for key in found.sets if not found.sets[key].keys().isdisjoint(servers)]
        names = [named(key, expected(zone, key)) for key in keys]
        yield OLD_VERSION(serial=serial, ns_list=servers, record_sets=names)
    for finding in _differences(zone, found, stale):
        yield finding
    if found.obstacle:
        raise found.obstacle


def _differences(zone: FileZone, found: Drift, stale: set[Server]) -> Iterator[Finding]:
    listed = [
        (key, served, servers)
        for key, by_server in found.sets.items()
        for served, servers in by_value({s: v for s, v in by_server.items() if s not in stale})
    ]
    for difference in listed[:MOST_SHOWN]:
        yield _difference(zone, *difference)
    if rest := {named(key, expected(zone, key), served) for key, served, _ in listed[MOST_SHOWN:]}:
        yield MORE_DIFFER(count=len(rest), record_sets=rest)


def _difference(zone: FileZone, key: SetKey, served: RecordSet, servers: list[Server]) -> Finding:
    wanted = expected(zone, key)
    rdtype = type_of(key, wanted, served)
    return DIFFERS(
        at=lines_of(zone, [key]),
        owner=key.name,
        type=rdtype,
        expected=values(wanted, rdtype, served),
        ns_list=servers,
        served=values(served, rdtype, wanted),
    )
