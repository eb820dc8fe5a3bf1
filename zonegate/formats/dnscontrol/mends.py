"""Where a script writes a record's name and its target."""

import re
from collections.abc import Iterator

from zonegate.formats.quoting import QuotingSyntax
from zonegate.model.document import Document
from zonegate.model.edits import Part, Slot, Word

LONGEST_CALL = 20_000  # characters

_STRING = r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'"""
_TOKEN = re.compile(rf"{_STRING}|//.*|/\*(?s:.*?)\*/|[\w$.]+|\S")


class ScriptSyntax(QuotingSyntax):
    def __init__(self) -> None:
        super().__init__(_STRING, r"//|/\*", before=r"\s(\[,=:+", after=r"\s)\],;+}")

    def words(self, document: Document, slot: Slot) -> list[Word]:
        """A text that goes through a macro or a variable may serve other records too."""
        own = []
        for function, arguments in _calls(document, slot):
            data = 0 if function == "NAMESERVER" else 1  # where it starts, after the owner
            wanted = arguments[:data] if slot.part is Part.OWNER else arguments[data:]
            own += [_content(tokens[0]) for tokens in wanted if _is_one_string(tokens)]
        if own:
            return own
        strings = self.parts(document, slot.location.line, "string")
        return [_content(Word(start, text, is_own=False)) for start, text in strings]


def _calls(document: Document, slot: Slot) -> Iterator[tuple[str, list[list[Word]]]]:
    """Those on the line that make a record of the type, each with its arguments' tokens."""
    start, functions = document.start(slot.location.line), [slot.rdtype]
    if slot.rdtype == "NS":
        functions.append("NAMESERVER")
    for token in _tokens(document, start, start + len(document.line(slot.location.line))):
        if token.text in functions:
            yield token.text, _arguments(document, token.start + len(token.text))


def _arguments(document: Document, start: int) -> list[list[Word]]:
    tokens = _tokens(document, start, start + LONGEST_CALL)
    if next(tokens, Word(0, "")).text != "(":
        return []
    arguments: list[list[Word]] = [[]]
    depth = 0
    for token in tokens:
        if token.text in "([{":
            depth += 1
        elif token.text in ")]}":
            depth -= 1
        if depth < 0:
            return arguments
        if token.text == "," and not depth:
            arguments.append([])
        else:
            arguments[-1].append(token)
    return []


def _tokens(document: Document, start: int, end: int) -> Iterator[Word]:
    found = _TOKEN.finditer(document.text, start, end)
    return (Word(each.start(), each[0]) for each in found if each[0][:2] not in ("//", "/*"))


def _is_one_string(tokens: list[Word]) -> bool:
    return len(tokens) == 1 and tokens[0].text[0] in "\"'"


def _content(string: Word) -> Word:
    return string._replace(start=string.start + 1, text=string.text[1:-1])
