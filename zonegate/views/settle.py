"""Waiting for a change that is on its way to the secondaries."""

import asyncio

from zonegate.model.serial import differ_by_more_than
from zonegate.views.live import LiveZone

PAUSE = 1.0


async def settle(zone: LiveZone, until: float) -> None:
    """Ask again until the serials agree, or the event loop's clock reaches `until`."""
    loop, has_waited = asyncio.get_running_loop(), False
    while await zone.is_served() and await _serials_differ(zone) and loop.time() < until:
        await asyncio.sleep(min(PAUSE, until - loop.time()))
        zone.forget("SOA")
        has_waited = True
    if has_waited:  # whatever else the lagging server said is out of date too
        zone.forget()


async def _serials_differ(zone: LiveZone) -> bool:
    serials = [(s, r.records[0].data.serial) for s, r in await zone.ask_all("SOA") if r.records]
    accepted = zone.settings.accepted_serial_difference
    return any(
        differ_by_more_than(accepted, (serial for _, serial in together))
        for together in zone.settings.by_soa_group(serials)
    )
