"""What a test case is: a module named by id and topic, whose docstring is the manual page."""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from typing import Any

from zonegate.cases.conditions import working_server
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
    on_by_default: bool
    mandatory: bool
    needs_file: bool
    is_last_resort: bool
    is_for_public_zones: bool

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
    on_by_default: bool = True,
    mandatory: bool = False,
    needs_file: bool = True,
    is_last_resort: bool = False,
    is_for_public_zones: bool = False,
) -> Callable[[Steps], Case]:
    """Make a module's `check` function a case. Its tags are the Tag objects in the module.

    asks: the type that it asks every server for. Servers left out of the run are logged.
    about: the type of the apex record that findings without `at` point to; `asks` if not given.
    shares: further tags, which a shared step yields.
    requires: conditions that raise NotTested when the case would be pointless. `--case` lifts them.
    mandatory: `skip` does not apply.
    needs_file: a case about the change runs only if the zone has a file.
    is_last_resort: it would blame a sound zone, so `--case FAMILY` leaves it out.
    is_for_public_zones: for an internal zone it is off until enabled.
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
            on_by_default=on_by_default,
            mandatory=mandatory,
            needs_file=needs_file,
            is_last_resort=is_last_resort,
            is_for_public_zones=is_for_public_zones,
        )

    return declare
