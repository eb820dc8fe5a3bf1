"""The change touches no DNS data that zonegate cannot read.

A listed source may hold parts whose records cannot be told: a kind of resource that zonegate does
not know, a module from elsewhere, or records of a zone that has no name. Each draws a warning when
it changes. While it stays as it is, the report lists it under "Not tested".
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.errors import sentence
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.views.repository import RepositoryChange

NOT_READ = Tag(
    "CHANGE_PART_NOT_READ",
    WARNING,
    "{part} is not checked: {why}",
    "Until then, review it by hand.",
)


@case(Judges.REPOSITORY)
async def check(change: RepositoryChange) -> Findings:
    for gap in change.changed_gaps:
        yield NOT_READ(at=gap.location, part=gap.subject, why=sentence(gap.why))
