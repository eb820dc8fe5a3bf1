"""A new zone need not be served yet.

When the change brings a zone's file and no server answers for the zone, its live cases wait for a
later run. The file is judged as usual.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Blocks, Tag
from zonegate.model.levels import NOTICE
from zonegate.views.change import Change

NOT_DEPLOYED = Tag(
    "CHANGE_NOT_DEPLOYED",
    NOTICE,
    "{domain} is new and not deployed yet, so only its file is judged.",
    "After the merge, load it on its name servers and have it delegated to them.",
    blocks=Blocks.NEVER,
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    if await change.awaits_deployment():
        yield NOT_DEPLOYED(domain=change.name)
