"""The file can be read.

Name servers refuse a whole zone for one line that they cannot read, and zonegate cannot judge it.
A syntax error therefore always blocks: no level, waiver or `skip` changes that. The policy's
`server` says whose syntax counts.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from zonegate.cases import catalog
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.edits import StraightQuotes
from zonegate.model.errors import sentence
from zonegate.model.findings import Blocks, Explains, Finding, Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.loading import Defect, Loader
from zonegate.model.zone_file import ReadError
from zonegate.views.file import FileZone

SYNTAX_ERROR = Tag(
    "FILE_SYNTAX_ERROR",
    ERROR,
    "Cannot read this: {problem}",
    "The zone is checked in full once every line can be read.",
    blocks=Blocks.ALWAYS,
)
ENCODING = Tag(
    "FILE_ENCODING",
    WARNING,
    "The file is saved as {encoding}, which BIND and other name servers cannot read.",
    "Save it as UTF-8 without a byte order mark (BOM).",
    subject=("encoding",),
)
NOT_A_COMMENT = Tag(
    "FILE_NOT_A_COMMENT",
    ERROR,
    "{text} looks like a comment, but is served as a part of the record.",
    "Only a semicolon starts a comment in a zone file. If it is meant as text, put it in quotes.",
    subject=("owner", "type", "text"),
    explains=Explains.RECORD,
)
BAD_IGNORE = Tag(
    "FILE_BAD_IGNORE",
    WARNING,
    "This `zonegate: ignore` comment has no effect: {problem}",
    "Write the tag as the report shows it.",
    subject=("problem",),
)


def syntax_errors(errors: Iterable[ReadError], loader: Loader) -> Iterator[Finding]:
    for location, problem, is_refused, word, mend in errors:
        error = SYNTAX_ERROR(at=location, problem=sentence(problem))
        error = replace(error, word=word, mend=mend or StraightQuotes(location))
        yield loader.refusal(error) if is_refused else error


@case(Judges.FILE, runs=Runs.ALWAYS)
async def check(zone: FileZone) -> Findings:
    loader = zone.file.loader
    for finding in syntax_errors(zone.file.errors, loader):
        yield finding
    for location, encoding in dict.fromkeys(zone.file.encodings):
        yield loader.weigh(ENCODING(at=location, encoding=encoding), Defect.BYTE_ORDER_MARK)
    for record, text, mend in zone.file.false_comments:
        finding = NOT_A_COMMENT(at=record, owner=record.name, type=record.type, text=text)
        yield replace(finding, mend=mend)
    for location, words in zone.file.ignores.items():
        for word in words:
            try:
                catalog.tags_named(word)
            except ValueError as error:
                yield BAD_IGNORE(at=location, problem=sentence(str(error)))
