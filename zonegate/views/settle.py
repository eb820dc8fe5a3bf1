"""Waiting for a change that is on its way to the servers."""

from time import monotonic

from zonegate.model.serial import differ_by_more_than
from zonegate.model.soa import fields_of
from zonegate.net.tasks import for_each, pause
from zonegate.views.change import Change
from zonegate.views.file import FileZone
from zonegate.views.live import LiveZone
from zonegate.views.record_sets import SetKey, expected, fits
from zonegate.views.served import AT_ONCE, drift, served_set
from zonegate.views.versions import Soas, behind_file

PAUSE = 1.0


async def settle(change: Change, until: float) -> None:
    """Ask again until the serials agree and the deployed file is served, or the time is up.

    `until` is on the monotonic clock.
    """
    has_waited = False
    live, deployed = change.served(), _deployed(change)
    if not await live.is_served():
        return
    awaited: list[SetKey] = []
    if deployed:
        found = await drift(live, (server for server, _ in await _soas(live)), deployed)
        awaited = list(found.sets)[:AT_ONCE]  # the rest arrives with these
    while await _is_on_its_way(live, deployed, awaited) and monotonic() < until:
        await pause(min(PAUSE, until - monotonic()))
        for rdtype in {"SOA", *(key.type for key in awaited)}:
            live.forget(rdtype)
        has_waited = True
    if has_waited:  # whatever else the lagging server said is out of date too
        live.forget()


def _deployed(change: Change) -> FileZone | None:
    zone = change.proposed if change.is_deployed and not change.pair.shares_servers else None
    return zone if zone and not zone.file.errors else None


async def _soas(live: LiveZone) -> Soas:
    return [(s, reply.records[0]) for s, reply in await live.ask_all("SOA") if reply.records]


async def _is_on_its_way(live: LiveZone, deployed: FileZone | None, awaited: list[SetKey]) -> bool:
    soas, settings = await _soas(live), live.settings
    for together in settings.by_soa_group(soas):
        serials = (fields_of(soa).serial for _, soa in together)
        if differ_by_more_than(settings.accepted_serial_difference, serials):
            return True
    if not deployed:
        return False
    questions = [(server, key) for server, _ in soas for key in awaited]
    answers = await for_each(questions, lambda question: served_set(live, *question))
    return bool(behind_file(settings, soas, deployed.file)) or any(
        served is not None and not fits(deployed, key, served, expected(deployed, key))
        for (_, key), served in answers
    )
