"""What must hold before most cases can say anything."""

from zonegate.model.errors import NotTested
from zonegate.model.names import ROOT
from zonegate.views.zone import Zone

NO_WORKING_SERVER = "the zone has no working name server"


async def working_server(zone: Zone) -> None:
    if not await zone.is_served():
        raise NotTested(NO_WORKING_SERVER)


async def not_the_root(zone: Zone) -> None:
    if zone.name == ROOT and not zone.is_undelegated:
        raise NotTested("the root has no parent to compare with")
