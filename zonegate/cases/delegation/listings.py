"""The two lists of a zone's name servers: its own, and the parent's."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from zonegate.cases.case import Findings
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding
from zonegate.model.levels import WARNING
from zonegate.views.name_servers import NameServers
from zonegate.views.zone import Zone

Judge = Callable[[NameServers], Iterable[Finding]]

# Faults in a file that leave the zone without all of its name servers, or without one.
NO_NS_IN_FILE = ("FILE_WRONG_ZONE", "FILE_NO_SOA", "FILE_NO_NS")
FILE_FAULTS = (*NO_NS_IN_FILE, "FILE_MISSING_DOT", "FILE_TARGET_IS_ADDRESS", "FILE_DANGLING_TARGET")


async def judge_both(zone: Zone, of_child: Judge, of_delegation: Judge) -> Findings:
    """An address that cannot be looked up for one list does not keep the other from its turn."""
    obstacles: list[NotTested] = []
    for find, judge in ((zone.child, of_child), (zone.delegation, of_delegation)):
        try:
            for finding in judge(await find()):
                yield finding
        except NotTested as obstacle:
            obstacles.append(obstacle)
    if obstacles:
        raise max(obstacles, key=lambda obstacle: obstacle.incomplete)


def at_most_a_warning(finding: Finding) -> Finding:
    return replace(finding, lowered_to=min(finding.level, WARNING))
