"""Mends as the texts of review comments."""

from typing import NamedTuple

from zonegate.model.results import Mend
from zonegate.report.digest import Digest
from zonegate.report.markdown_text import code, fenced, prose


class Suggestion(NamedTuple):
    tag: str
    message: str
    mend: Mend

    def text(self, lines: list[str]) -> str:
        """`lines` take the place of those that the comment is on."""
        doubt = "" if self.mend.certain else " This mend is a guess: check it before you commit it."
        block = "\n".join(fenced(lines, "suggestion"))
        return f"{prose(self.message)}{doubt}\n\n{block}\n\n<sub>zonegate {code(self.tag)}</sub>"


def suggestions_in(digest: Digest) -> list[Suggestion]:
    """Those that concern the change, with what blocks first."""
    entries = [*digest.blocking, *(entry for each in digest.sections.values() for entry in each)]
    return [
        Suggestion(entry.tag, entry.message, entry.mend)
        for entry in entries
        if entry.mend and entry.in_change and entry.status in ("new", "existing")
    ]
