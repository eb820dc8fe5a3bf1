"""Which servers have yet to get a version of the zone, going by their serials."""

from collections.abc import Sequence

from zonegate.model.records import Record
from zonegate.model.serial import distance, in_order, is_after
from zonegate.model.servers import Server
from zonegate.model.settings import Settings
from zonegate.model.soa import fields_of
from zonegate.model.zone_file import ZoneFile

Soas = Sequence[tuple[Server, Record]]


def behind_others(settings: Settings, soas: Soas) -> dict[Server, int]:
    """By how much each lags behind the newest server with the same primary, in its group."""
    lags = {}
    for together in settings.by_soa_group(soas):
        served = [(server, fields_of(soa)) for server, soa in together]
        for server, soa in served:
            serials = [other.serial for _, other in served if other.mname == soa.mname]
            newest = (in_order(serials) or [soa.serial])[-1]
            if lag := distance(soa.serial, newest):
                lags[server] = lag
    return lags


def behind_file(settings: Settings, soas: Soas, file: ZoneFile) -> list[Server]:
    """Only where the file's serial is the one that gets served."""
    if not file.data.soa or settings.serial == "auto" or file.has_placeholder_serial:
        return []
    own = fields_of(file.data.soa)
    served = ((server, fields_of(soa)) for server, soa in soas)
    return [
        server
        for server, soa in served
        if soa.mname == own.mname
        and settings.soa_group(server.name) == settings.soa_group(own.mname)
        and is_after(own.serial, soa.serial)
    ]
