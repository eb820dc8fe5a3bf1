"""Texts stand in straight quotes.

Mail programs and word processors turn quotes into curly ones. To a name server those are letters
like any other, so they become a part of the text, and whatever reads it finds no match. Curly
quotes inside a sentence are left alone.
"""

import re
from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.edits import DOUBLE_CURLY, SINGLE_CURLY, StraightQuotes
from zonegate.model.findings import Explains, Tag
from zonegate.model.levels import WARNING
from zonegate.model.records import Record, joined_text
from zonegate.sources.text import utf8_or
from zonegate.views.file import FileZone

# At the start of the text or of a value, or else alone at the end.
_AS_A_QUOTE = re.compile(
    rf"(^\s*|=)[{DOUBLE_CURLY}{SINGLE_CURLY}]|^[^{DOUBLE_CURLY}]*[{DOUBLE_CURLY}]\s*$"
).search

CURLY_QUOTES = Tag(
    "FILE_CURLY_QUOTES",
    WARNING,
    "The {type} record of {owner} has curly quotes, which are served as a part of its text.",
    'Type straight quotes (") in their place.',
    subject=("owner", "type", "text"),
    detail_of=("FILE_REFUSED", "SPF_SYNTAX_ERROR", "DMARC_SYNTAX_ERROR", "DKIM_SYNTAX_ERROR"),
    explains=Explains.RECORD,
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    for record in zone.data.served("TXT", "SPF", "CAA"):
        if "\\" in record.text and _AS_A_QUOTE(text := _text(record)):
            finding = CURLY_QUOTES(at=record, owner=record.name, type=record.type, text=text[:100])
            mend = StraightQuotes(record.location, is_served=True) if record.location else None
            yield replace(finding, mend=mend)


def _text(record: Record) -> str:
    is_caa = record.type == "CAA"
    octets: bytes = record.data.value if is_caa else joined_text(record).encode("latin-1")
    return utf8_or("cp1252", octets)
