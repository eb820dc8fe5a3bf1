"""What a test case is: a module named by id and topic, whose docstring is the manual page."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterable
from enum import Enum, auto
from typing import Any

from zonegate.cases.conditions import working_server
from zonegate.model.classes import dataclass
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG
from zonegate.views.zone import Zone

Findings = AsyncIterator[Finding]
Steps = Callable[[Any], Findings]
Condition = Callable[[Zone], Awaitable[None]]

NOT_ASKED = {
    version: Tag(f"IPV{version}_DISABLED", DEBUG, "The {rrtype} question was not sent to {ns}.")
    for version in (4, 6)
}


class Judges(Enum):
    DATA = "data"  # runs in every view
    SERVERS = "servers"  # runs in the live view
    FILE = "file"  # runs on the proposed file, and on the base's to compare
    CHANGE = "change"  # runs when there is a base, and sees both
    DEPLOYMENT = "deployment"  # runs when there is no base, and sees the file and the servers
    REPOSITORY = "repository"  # runs once, on what the change does outside the listed zones


class Runs(Enum):
    BY_DEFAULT = auto()
    IF_ENABLED = auto()
    ALWAYS = auto()  # `skip` does not apply
    ON_PUBLIC_ZONES = auto()  # for an internal zone it is off until enabled
    ON_DEAD_ZONES = auto()  # it would blame a sound zone, so `--case FAMILY` leaves it out


@dataclass(frozen=True, eq=False)
class Case:
    id: str
    title: str
    manual: str
    judges: Judges
    steps: Steps
    tags: dict[str, Tag]
    asks: str | None
    about: str | None
    requires: tuple[Condition, ...]
    runs: Runs

    @property
    def on_by_default(self) -> bool:
        return self.runs is not Runs.IF_ENABLED

    @property
    def is_for_dead_zones(self) -> bool:
        return self.runs is Runs.ON_DEAD_ZONES

    def is_on(self, enable: frozenset[str], skip: frozenset[str], internal: bool) -> bool:
        if self.runs is Runs.ALWAYS:
            return True
        is_pointless = self.runs is Runs.ON_PUBLIC_ZONES and internal
        is_wanted = self.id in enable or (self.on_by_default and not is_pointless)
        return is_wanted and self.id not in skip

    @property
    def family(self) -> str:
        return self.id.rstrip("0123456789")


def case(
    judges: Judges,
    *,
    asks: str | None = None,
    about: str | None = None,
    shares: Iterable[Tag] = (),
    requires: Iterable[Condition] = (working_server,),
    runs: Runs = Runs.BY_DEFAULT,
) -> Callable[[Steps], Case]:
    """Make a module's `check` function a case. Its tags are the Tag objects in the module.

    asks: the type that it asks every server for. Servers left out of the run are logged.
    about: the type of the apex record that findings without `at` point to; `asks` if not given.
    shares: further tags, which a shared step yields.
    requires: conditions that raise NotTested when the case would be pointless. `--case` lifts them.
    """

    def declare(steps: Steps) -> Case:
        module = steps.__globals__
        title, _, manual = module["__doc__"].strip().partition("\n\n")
        own = [value for value in module.values() if isinstance(value, Tag)]
        tags = {tag.name: tag for tag in (*own, *shares, *(NOT_ASKED.values() if asks else ()))}
        case_id = steps.__module__.rpartition(".")[2].partition("_")[0].upper()
        return Case(
            id=case_id,
            title=title.removesuffix("."),
            manual=manual,
            judges=judges,
            steps=steps,
            tags=tags,
            asks=asks,
            about=about or asks,
            requires=tuple(requires) if judges in (Judges.DATA, Judges.SERVERS) else (),
            runs=runs,
        )

    return declare
