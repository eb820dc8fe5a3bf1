"""A source that is a program can be evaluated.

Such a source names its zones itself, so while it fails none of them can be judged. This always
blocks, like a syntax error in a zone file. With `--changed`, it blocks only edits to that source.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.file.file01_syntax import SYNTAX_ERROR, syntax_errors
from zonegate.views.repository import RepositoryChange


@case(Judges.REPOSITORY, runs=Runs.ALWAYS, shares=[SYNTAX_ERROR])
async def check(change: RepositoryChange) -> Findings:
    for finding in syntax_errors(change.remainder.errors, change.remainder.loader):
        yield finding
