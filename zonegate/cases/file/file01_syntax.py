"""The file can be read.

Name servers refuse a whole zone for one line that they cannot read. A syntax error therefore
always blocks: no level, waiver or `skip` changes that.
"""

from zonegate.cases import catalog
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.findings import Blocks, Explains, Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.views.file import FileZone

SYNTAX_ERROR = Tag(
    "FILE_SYNTAX_ERROR",
    ERROR,
    "Cannot read this: {problem}",
    "A name server refuses the whole zone until this is mended.",
    blocks=Blocks.ALWAYS,
)
ENCODING = Tag(
    "FILE_ENCODING",
    WARNING,
    "The file is saved as {encoding}, which BIND cannot read.",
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


@case(Judges.FILE, runs=Runs.ALWAYS)
async def check(zone: FileZone) -> Findings:
    for location, problem in zone.file.errors:
        yield SYNTAX_ERROR(at=location, problem=_sentence(problem))
    for location, encoding in dict.fromkeys(zone.file.encodings):
        yield ENCODING(at=location, encoding=encoding)
    for record, text in zone.file.false_comments:
        yield NOT_A_COMMENT(at=record, owner=record.name, type=record.type, text=text)
    for location, words in zone.file.ignores.items():
        for word in words:
            try:
                catalog.tags_named(word)
            except ValueError as error:
                yield BAD_IGNORE(at=location, problem=_sentence(str(error)))


def _sentence(text: str) -> str:
    return text if text.endswith("?") else f"{text}."
