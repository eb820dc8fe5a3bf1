"""The serial rises when records change.

Secondaries fetch a zone only when its serial is higher than theirs (RFC 1982). So it must rise
above that of the branch that the change goes into and, online, above what is served, unless this
very file is what is served. A date that jumps years ahead is a slip that is hard to take back.
`serial: auto` turns the case off for servers that set the serial themselves.
"""

from dataclasses import replace
from datetime import UTC, datetime

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import soas_if_served
from zonegate.model.diff import diff
from zonegate.model.edits import Part, Reword, Slot
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import ADDRESS_TYPES, SIGNING_TYPES
from zonegate.model.serial import in_order, is_after, next_serial, year_jumped_to
from zonegate.model.servers import FILE_SERVER, Server
from zonegate.model.soa import fields_of
from zonegate.model.zone_file import ZoneFile
from zonegate.net.messages import Reply
from zonegate.net.tasks import together
from zonegate.views.change import Change
from zonegate.views.record_sets import answering

MOST_COMPARED = 200

NOT_INCREASED = Tag(
    "CHANGE_SERIAL_NOT_INCREASED",
    ERROR,
    "Raise the serial to {next_serial}: the zone changed, and {serial} is not above "
    "{compared_with} serial, {old_serial}.",
    "Until the serial rises, secondary servers keep the old records. If your server sets it by "
    "itself, put `serial: auto` in the policy.",
)
JUMPS_AHEAD = Tag(
    "CHANGE_SERIAL_JUMPS_AHEAD",
    WARNING,
    "The serial goes from {old_serial} to {serial}, a date in the year {year}. Did you mean "
    "{next_serial}?",
    "Mend it before the merge. Once secondary servers have it, they ignore every lower serial.",
)
NOT_FROM_GIT = (
    "The served version did not come from git. If someone edited the zone by hand, bring those "
    "edits into git first: once the serial is raised, deploying undoes them."
)


@case(Judges.CHANGE, about="SOA")
async def check(change: Change) -> Findings:
    file = change.zone.file
    soa, serial = file.data.soa, file.data.serial
    if change.pair.spec.settings.serial == "auto" or file.has_placeholder_serial or serial is None:
        return
    if soa and soa.location and soa.location.file in change.pair.borrowed:
        return  # the earlier serials are not known
    if change.base and _is_same_version(change.base.file, change):
        return
    now = datetime.now(UTC)
    if (old := change.before.serial) is not None and (year := year_jumped_to(old, serial, now)):
        meant = next_serial(old, now)
        finding = JUMPS_AHEAD(old_serial=old, serial=serial, year=year, next_serial=meant)
        yield _on_serial(finding, file, meant, is_certain=False)

    obstacle = None
    try:
        served = await _served_serial(change, serial)
    except NotTested as reason:
        served, obstacle = None, reason
    published = {whose: zones.file(change.name) for whose, zones in change.pair.published.items()}
    floors = {
        whose: other.data.serial
        for whose, other in published.items()
        if other and not _is_same_version(other, change)
    }
    floors["the served"] = served
    unmet = {k: old for k, old in floors.items() if old is not None and not is_after(serial, old)}
    if unmet:
        known = [old for old in floors.values() if old is not None]
        newest = (in_order(known) or known)[-1]
        compared_with = next((k for k in unmet if unmet[k] == newest), next(iter(unmet)))
        meant = next_serial(newest, now)
        finding = NOT_INCREASED(
            serial=serial,
            compared_with=compared_with,
            old_serial=unmet[compared_with],
            next_serial=meant,
        )
        in_git = [old for whose, old in floors.items() if whose != "the served" and old is not None]
        is_foreign = served is not None and all(is_after(served, old) for old in in_git)
        if in_git and is_foreign:
            finding = replace(finding, caution=NOT_FROM_GIT)
        # To change the serial of a signed file breaks its signature or its digest.
        is_sealed = file.data.get(file.name, "RRSIG", "ZONEMD")
        yield _on_serial(finding, file, meant, is_certain=not (finding.caution or is_sealed))
    if obstacle and obstacle.incomplete:
        raise obstacle


def _on_serial(finding: Finding, file: ZoneFile, meant: int, *, is_certain: bool) -> Finding:
    soa, written = file.data.soa, file.written_serial
    if not soa or not soa.location or not written:
        return replace(finding, at=(soa,) if soa else ())
    new = str(meant).zfill(len(written.text) if written.text.startswith("0") else 0)
    mend = Reword(Slot(soa.location, Part.SERIAL), written.text, new, is_certain)
    return replace(finding, at=(written.location, soa.location), mend=mend)


def _is_same_version(other: ZoneFile, change: Change) -> bool:
    data = change.zone.data
    if other.data.serial != data.serial:
        return False
    changes = change.records if other.data is change.before else diff(other.data, data)
    # To mend a line that kept the zone from loading is no reason for a new serial.
    return all(each.owner in other.unread_owners for each in changes)


async def _served_serial(change: Change, serial: int) -> int | None:
    """The newest serial that is served. None if there is none, or if it is this file's."""
    live = change.served()
    soas = await soas_if_served(live)
    if live.settings.soa_groups and (own := change.zone.data.soa):  # not other providers' serials
        primary = fields_of(own).mname
        soas = [(server, soa) for server, soa in soas if fields_of(soa).mname == primary]
    serials = [fields_of(soa).serial for _, soa in soas]
    if not serials:
        return None
    newest = (in_order(serials) or serials)[-1]
    server = next(server for server, soa in soas if fields_of(soa).serial == newest)
    return None if newest == serial and await _serves_the_change(change, server) else newest


async def _serves_the_change(change: Change, server: Server) -> bool:
    data, own_types = change.zone.data, change.pair.spec.settings.provider_types
    sets = [
        (c.type, c.owner)
        for c in change.records
        if c.type not in (*SIGNING_TYPES, *own_types)
        and not (c.type in ADDRESS_TYPES and data.may_get_addresses(c.owner))
    ]
    sample = [("SOA", change.name), *sets[:: len(sets) // MOST_COMPARED + 1]]
    served = await together(change.live.ask(server, *question) for question in sample)
    proposed = [await change.zone.ask(FILE_SERVER, *question) for question in sample]
    pairs = zip(served, proposed, strict=True)
    return all(_gist(theirs) == _gist(ours) for theirs, ours in pairs if theirs)


def _gist(reply: Reply) -> set[object]:
    records = answering(reply)
    return {(r.type, r.text) for r in records} | {min((r.ttl for r in records), default=None)}
