"""Which servers have yet to get a version of the zone, going by their serials."""

from collections.abc import Sequence

from zonegate.model.records import Record
from zonegate.model.serial import distance, in_order, is_after
from zonegate.model.servers import Server
from zonegate.model.settings import Settings
from zonegate.model.zone_file import ZoneFile

Soas = Sequence[tuple[Server, Record]]


def behind_others(settings: Settings, soas: Soas) -> dict[Server, int]:
    """By how much each lags behind the newest server with the same primary, in its group."""
    lags = {}
    for together in settings.by_soa_group(soas):
        for server, soa in together:
            serials = [o.data.serial for _, o in together if o.data.mname == soa.data.mname]
            newest = (in_order(serials) or [soa.data.serial])[-1]
            if lag := distance(soa.data.serial, newest):
                lags[server] = lag
    return lags


def behind_file(settings: Settings, soas: Soas, file: ZoneFile) -> list[Server]:
    """Only where the file's serial is the one that gets served."""
    own = file.data.soa
    if not own or settings.serial == "auto" or file.has_placeholder_serial:
        return []
    own_group = settings.soa_group(own.text.split()[0].removesuffix("."))
    return [
        server
        for server, soa in soas
        if soa.data.mname == own.data.mname
        and settings.soa_group(server.name) == own_group
        and is_after(own.data.serial, soa.data.serial)
    ]
