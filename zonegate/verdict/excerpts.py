"""A finding in its source: the line with the fault marked, and the mend as lines."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from zonegate.cases.case import Judges
from zonegate.model.document import LONGEST_LINE, Document
from zonegate.model.edits import Edit, Syntax
from zonegate.model.findings import Finding
from zonegate.model.levels import NOTICE
from zonegate.model.names import labels
from zonegate.model.records import Location, Record
from zonegate.model.results import Excerpt, Mend
from zonegate.verdict.status import Fault
from zonegate.views.documents import Documents

MOST_LABELS = 20

_SAY_WHICH_RECORD = ("owner", "type", "domain")  # as arguments, and not what is wrong with it
_WORD_START = re.compile(r"(?<![\w.-])")
_WORD_END = re.compile(r"\.?(?![\w.-])")


class InSource(NamedTuple):
    place: Location | None = None  # of the excerpt
    excerpt: Excerpt | None = None
    mend: Mend | None = None


def in_source(
    fault: Fault, place: Location | None, documents: Documents, syntax: Syntax
) -> InSource:
    finding = fault.finding
    if not place or fault.run.view != "proposed" or finding.level < NOTICE:
        return InSource()
    edit = finding.mend
    if edit and (found := _mended(edit, documents.of(edit.location.file), syntax)):
        return found
    # Other lines only stand in, such as the one after a record that is deleted.
    has_record = any(isinstance(at, Record) for at in finding.at)
    is_on_line = edit or has_record or (finding.at and fault.run.case.judges is Judges.FILE)
    if is_on_line and (line := documents.of(place.file).line(place.line)).strip():
        return InSource(place, _marked(line, finding))
    return InSource()


def _mended(edit: Edit, document: Document, syntax: Syntax) -> InSource | None:
    if not document.line(edit.location.line) or not (splices := edit.splices(document, syntax)):
        return None
    hunks = document.hunks(splices)
    if any(len(line) > LONGEST_LINE for hunk in hunks for line in hunk.before):
        return None
    fault, file = splices[0], edit.location.file
    number = document.line_at(fault.start)
    line, offset = document.line(number), document.start(number)
    excerpt = Excerpt(line, fault.start - offset, fault.end - offset)
    if excerpt.end > len(line):  # it takes whole lines, and may start with a comment above
        number = edit.location.line or number
        excerpt = _whole(document.line(number))
    mend = Mend(edit.title, file, all(splice.is_certain for splice in splices), hunks)
    return InSource(Location(file, number), excerpt, mend)


def _marked(line: str, finding: Finding) -> Excerpt:
    # A pattern for each word would take longer to compile than its finding took to find.
    starts = [found.start() for found in _WORD_START.finditer(line)]
    for word in filter(None, _suspects(finding)):
        for spelling in _spellings(word, str(finding.args.get("owner"))):
            wanted, size = spelling.lower(), len(spelling)
            for start in reversed(starts):
                is_there = line[start : start + size].lower() == wanted
                if is_there and (end := _WORD_END.match(line, start + size)):
                    return Excerpt(line, start, end.end())
    return _whole(line)


def _suspects(finding: Finding) -> Iterator[str]:
    """The words that may be at fault, the likeliest first."""
    yield finding.word or ""
    for key in dict.fromkeys([*reversed(finding.tag.subject), *finding.args]):
        value = finding.args[key]
        first = value[0] if isinstance(value, list) and value else value
        if isinstance(first, str) and key not in _SAY_WHICH_RECORD:
            yield first.partition("/")[0]  # a server is given as NAME/ADDRESS


def _spellings(word: str, owner: str) -> list[str]:
    """A name may be written without its end, unless that is how the record's own name starts."""
    parts = labels(word)[:MOST_LABELS]
    starts = (".".join(parts[:size]) for size in range(len(parts) - 1, 0, -1))
    return [word, *(start for start in starts if not owner.startswith(f"{start}."))]


def _whole(line: str) -> Excerpt:
    return Excerpt(line, len(line) - len(line.lstrip()), len(line.rstrip()))
