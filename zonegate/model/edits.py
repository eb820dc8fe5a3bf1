"""What would mend a finding. An edit says what to do, and finds its exact place only when asked.

These serve every format, through its `Syntax`. A format keeps further ones in its own folder.
"""

import re
from enum import Enum, auto
from typing import NamedTuple, Protocol

from zonegate.model.document import Document, Splice
from zonegate.model.names import Name, absolute, is_within
from zonegate.model.records import Location

DOUBLE_CURLY, SINGLE_CURLY = "\u201c-\u201f\u00ab\u00bb", "\u2018-\u201b"
# A text with curly quotes at its ends, and none between.
IN_CURLY_QUOTES = re.compile(
    rf'[{DOUBLE_CURLY}][^"{DOUBLE_CURLY}]*[{DOUBLE_CURLY}]'
    rf'|[{SINGLE_CURLY}][^"{SINGLE_CURLY}]*[{SINGLE_CURLY}]'
)


class Part(Enum):
    OWNER = auto()
    DATA = auto()
    SERIAL = auto()


class Slot(NamedTuple):
    """A part of the record that starts on this line."""

    location: Location
    part: Part
    rdtype: str = ""


class Word(NamedTuple):
    start: int  # in the document's text
    text: str
    is_own: bool = True  # False: it may serve something else than the slot too

    def replaced_by(self, new: str) -> Splice:
        return Splice(self.start, self.start + len(self.text), new, self.is_own)


class Syntax:
    """How a format writes words and texts. This one finds none, so that nothing is mended."""

    def words(self, document: Document, slot: Slot) -> list[Word]:
        """What stands there literally, without its quotes. The likeliest comes first."""
        return []

    def replace(self, document: Document, word: Word, new: str) -> Splice:
        return word.replaced_by(new)

    def straight_quotes(self, document: Document, line: int) -> list[Splice]:
        """For curly quotes that stand where the format has straight ones."""
        return []

    def bare_text(self, document: Document, line: int) -> list[Splice]:
        """For curly quotes around a record's text, inside the format's own."""
        return []


class Edit(Protocol):
    @property
    def location(self) -> Location: ...

    @property
    def title(self) -> str:
        """What it does, as an instruction."""

    def splices(self, document: Document, syntax: Syntax) -> list[Splice]:
        """Empty if the text is not literal. The first is where the fault is."""


class Reword(NamedTuple):
    slot: Slot
    old: str
    new: str
    is_certain: bool = True
    in_words: str = ""  # for texts that are too long to repeat

    @property
    def location(self) -> Location:
        return self.slot.location

    @property
    def title(self) -> str:
        if self.in_words:
            return self.in_words
        if self.new.endswith("."):  # beside the sentence's own, that dot would read as two
            return f"Write `{self.new}` in place of `{self.old}`."
        new = self.new or "''"
        return f"Change `{self.old}` to `{new}`."

    def splices(self, document: Document, syntax: Syntax) -> list[Splice]:
        for word in syntax.words(document, self.slot):
            if word.text == self.old:
                splice = syntax.replace(document, word, self.new)
                return [splice if self.is_certain else splice._replace(is_certain=False)]
        return []


class Guess(NamedTuple):
    """The name that was probably meant, for one that may be written in full or in part."""

    slot: Slot
    name: Name
    meant: Name

    @property
    def location(self) -> Location:
        return self.slot.location

    @property
    def title(self) -> str:
        return f"Write {self.meant}, if that is what you meant."

    def splices(self, document: Document, syntax: Syntax) -> list[Splice]:
        for word in syntax.words(document, self.slot):
            if new := self._in_place_of(word.text.lower()):
                return [syntax.replace(document, word, new)._replace(is_certain=False)]
        return []

    def _in_place_of(self, written: str) -> str | None:
        if written.removesuffix(".") == self.name:
            return absolute(self.meant) if written.endswith(".") else self.meant
        if not self.name.startswith(f"{written}."):
            return None
        origin = self.name.removeprefix(f"{written}.")
        is_below = self.meant != origin and is_within(self.meant, origin)
        return self.meant.removesuffix(f".{origin}") if is_below else absolute(self.meant)


class StraightQuotes(NamedTuple):
    location: Location
    is_served: bool = False  # the line can be read, and the quotes are a part of a record's text

    @property
    def title(self) -> str:
        return "Take the curly quotes out."

    def splices(self, document: Document, syntax: Syntax) -> list[Splice]:
        line = self.location.line or 0
        found = syntax.straight_quotes(document, line)
        return found or (syntax.bare_text(document, line) if self.is_served else [])
