"""Edits to a zone file's text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from zonegate.formats.master.diagnosis import PLACEHOLDER, false_comment
from zonegate.formats.master.entries import LONGEST_ENTRY, TOKEN, Entry, in_ascii, unquoted
from zonegate.formats.master.text import Text
from zonegate.formats.quoting import QuotingSyntax
from zonegate.model.document import Document, Splice
from zonegate.model.edits import Edit, Part, Slot, Syntax, Word
from zonegate.model.records import Location

LONGEST_STRING = 255  # octets

_COMMENT_SIGN = re.compile(r"#|//").match
_OF_A_PREPROCESSOR = re.compile(r"#(include|define|undef|if|ifdef|ifndef|elif|else|endif)\b").match
_CHARACTER = re.compile(r"\\\d{3}|\\.|.")


def _tokens(document: Document, line: int | None) -> list[Word]:
    """Without the comment."""
    found = (each for each in TOKEN.finditer(document.line(line)) if each[0][0] != ";")
    return [Word(document.start(line) + each.start(), each[0]) for each in found]


class ZoneFileSyntax(QuotingSyntax):
    def __init__(self) -> None:
        super().__init__(r'"(?:[^"\\]|\\.)*+"', r"(?<!\\);", before=r"\s(", after=r"\s;)")

    def words(self, document: Document, slot: Slot) -> list[Word]:
        start = document.start(slot.location.line)
        words = list(self._of_entry(document, slot.location.line or 1))
        if slot.part is Part.OWNER:
            return [word for word in words if word.start == start]
        if slot.part is Part.SERIAL:
            fields = [word for word in words if word.text not in "()"]
            return fields[-5:-4]
        return [word for word in reversed(words) if word.start != start]

    def straight_quotes(self, document: Document, line: int) -> list[Splice]:
        """On all lines of the record. Those are known only once its texts are in quotes."""
        splices, depth = [], 0
        for number in range(line, line + LONGEST_ENTRY):
            splices += (own := super().straight_quotes(document, number))
            text = document.hunks(own)[0].after[0] if own else document.line(number)
            tokens = TOKEN.findall(text)
            depth += tokens.count("(") - tokens.count(")")
            if depth <= 0:
                return splices
        return super().straight_quotes(document, line)

    def _of_entry(self, document: Document, first: int) -> Iterator[Word]:
        depth = 0
        for line in range(first, first + LONGEST_ENTRY):
            for token in _tokens(document, line):
                depth += {"(": 1, ")": -1}.get(token.text, 0)
                yield token
            if depth <= 0:
                return


class Semicolons(NamedTuple):
    """In place of the signs that start a comment elsewhere."""

    location: Location
    last_line: int
    is_text: bool  # in a TXT record, the sign may be meant as data

    @property
    def title(self) -> str:
        return "Start the comment with `;`."

    def splices(self, document: Document, syntax: Syntax) -> list[Splice]:
        lines = range(self.location.line or 1, self.last_line + 1)
        first, *later = (self._on_line(document, line) for line in lines)
        return [first, *(each for each in later if each and each.is_certain)] if first else []

    def _on_line(self, document: Document, line: int) -> Splice | None:
        tokens = _tokens(document, line)
        for place, token in enumerate(tokens):
            if not (sign := _COMMENT_SIGN(token.text)):
                continue
            if place == 0:
                is_certain = not _OF_A_PREPROCESSOR(token.text)
            else:
                rest = [each.text for each in tokens[place:]]
                may_be_data = self.is_text and tokens[place - 1].text[0] not in '"()'
                is_certain = not may_be_data and rest.count(")") <= rest.count("(")
            return Splice(token.start, token.start + sign.end(), ";", is_certain)
        return None


def for_false_comment(entry: Entry, text: Text) -> Semicolons | None:
    if not (word := false_comment(entry.words)) or re.match(PLACEHOLDER, word):
        return None
    place = entry.words.index(word)
    line = entry.lines[place] if entry.lines else entry.line
    if not text.is_verbatim(line, up_to=word[0]):
        return None
    location = text.location(line)
    is_whole = entry.lines and not text.rendered and not text.substituted
    last_line = max(entry.lines or ()) if is_whole else location.line or 1
    return Semicolons(location, last_line, _is_text(entry.words[:place]))


def for_error(entry: Entry, text: Text, location: Location, word: str | None) -> Edit | None:
    """`word` is the one that the reader could not take."""
    if (comment := for_false_comment(entry, text)) and comment.location == location:
        return comment
    is_too_long = word and len(word) > LONGEST_STRING and _is_text(entry.words)
    return SplitText(location, word) if word and is_too_long else None


def _is_text(words: list[str]) -> bool:
    return any(word.upper() in ("TXT", "SPF") for word in words[:4])


class SplitText(NamedTuple):
    location: Location
    word: str  # as an entry has it

    @property
    def title(self) -> str:
        return f"Split the text into parts of {LONGEST_STRING} characters."

    def splices(self, document: Document, syntax: Syntax) -> list[Splice]:
        for token in _tokens(document, self.location.line):
            saved = (token.text.encode(codec, "replace") for codec in ("utf-8", "cp1252"))
            if self.word in (in_ascii(octets.decode("latin-1")) for octets in saved):
                parts = (f'"{part}"' for part in _parts(unquoted(token.text)))
                return [token.replaced_by(" ".join(parts))]
        return []


def _parts(text: str) -> Iterator[str]:
    """Neither an escape nor a letter of several octets is cut."""
    part, size = "", 0
    for character in _CHARACTER.findall(text):
        octets = 1 if character[1:].isdigit() else len(character[-1].encode())
        if size + octets > LONGEST_STRING:
            yield part
            part, size = "", 0
        part, size = part + character, size + octets
    yield part
