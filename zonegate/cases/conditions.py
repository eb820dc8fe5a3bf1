"""What must hold before most cases can say anything."""

from zonegate.model.errors import NotTested, Why
from zonegate.model.names import ROOT
from zonegate.views.zone import Zone


def no_working_server() -> NotTested:
    return NotTested("the zone has no working name server", Why.NO_WORKING_SERVER)


async def working_server(zone: Zone) -> None:
    if not await zone.is_served():
        raise no_working_server()


async def not_the_root(zone: Zone) -> None:
    if zone.name == ROOT and not zone.is_undelegated:
        raise NotTested("the root has no parent to compare with", Why.DOES_NOT_APPLY)
