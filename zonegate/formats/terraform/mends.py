"""Where a module writes a record's name and its data."""

import json
import re
from collections import Counter

from zonegate.formats.quoting import QuotingSyntax
from zonegate.model.document import Document
from zonegate.model.edits import Slot, Word


class ModuleSyntax(QuotingSyntax):
    def __init__(self) -> None:
        string = r'"(?:[^"\\]|\\.)*+"'
        super().__init__(string, r"#|//|/\*", before=r"\s(\[,=:", after=r"\s)\],}")

    def words(self, document: Document, slot: Slot) -> list[Word]:
        """Each text on the line, and its words. Of two that are alike, either may be meant."""
        words = []
        for start, string in self.parts(document, slot.location.line, "string"):
            text = string[1:-1]
            words.append(Word(start + 1, text))
            if " " in text:
                words += [Word(start + 1 + w.start(), w[0]) for w in re.finditer(r"\S+", text)]
        counts = Counter(word.text for word in words)
        return [word._replace(is_own=counts[word.text] == 1) for word in words]


def between_quotes(text: str) -> str:
    """As a module has it."""
    return json.dumps(text, ensure_ascii=False)[1:-1]
