"""Curly quotes in the formats whose texts stand in straight ones."""

import re

from zonegate.model.document import Document, Splice
from zonegate.model.edits import DOUBLE_CURLY, IN_CURLY_QUOTES, SINGLE_CURLY, Syntax

_INSIDE = rf'(?:[^"\\{DOUBLE_CURLY}]|\\.)*+'


class QuotingSyntax(Syntax):
    def __init__(self, string: str, comment: str, *, before: str, after: str) -> None:
        """Patterns for a quoted text and a comment's start, and the signs beside a text."""
        curly = (
            rf'[{DOUBLE_CURLY}]{_INSIDE}["{DOUBLE_CURLY}]'
            rf'|[{SINGLE_CURLY}][^"{SINGLE_CURLY}]*+[{SINGLE_CURLY}]'
            rf'|"{_INSIDE}[{DOUBLE_CURLY}]'
        )
        self._pattern = (
            rf"(?P<string>{string})|(?:{comment}).*"
            rf"|(?<![^{before}])(?P<curly>{curly})(?![^{after}])"
        )

    def parts(self, document: Document, line: int | None, kind: str) -> list[tuple[int, str]]:
        """The line's `string` or `curly` parts, with their quotes, and where each starts."""
        found = re.finditer(self._pattern, document.line(line))
        return [(document.start(line) + each.start(), each[0]) for each in found if each[kind]]

    def straight_quotes(self, document: Document, line: int) -> list[Splice]:
        parts = self.parts(document, line, "curly")
        return [Splice(start, start + len(text), f'"{text[1:-1]}"') for start, text in parts]

    def bare_text(self, document: Document, line: int) -> list[Splice]:
        return [
            Splice(start + 1, start + len(text) - 1, text[2:-2])
            for start, text in self.parts(document, line, "string")
            if IN_CURLY_QUOTES.fullmatch(text[1:-1])
        ]
