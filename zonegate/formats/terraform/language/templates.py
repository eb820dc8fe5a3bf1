"""Texts with `${ }` and `%{ }` in them."""

import re
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from zonegate.formats.programs.located import Text
from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.nodes import Expression, Literal
from zonegate.model.records import Location

_ESCAPE = re.compile(r"\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)")
_LINE = re.compile(r".*\n|.+")
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}


class Mark(NamedTuple):
    kind: str  # value, if, else, for or end
    expression: Expression
    names: Sequence[str]
    strips_before: bool
    strips_after: bool


def unescaped(text: str, *, is_quoted: bool) -> str:
    text = text.replace("$${", "${").replace("%%{", "%{")
    return _ESCAPE.sub(_meaning, text) if is_quoted and "\\" in text else text


def _meaning(escape: re.Match[str]) -> str:
    code = escape[1]
    return chr(int(code[1:], 16)) if len(code) > 1 else _CONTROLS.get(code, code)


def joined(pieces: list[str | Mark], at: Location, *, is_indented: bool = False) -> Expression:
    """A `~` reaches no further than one line, and is applied before the indentation is measured."""
    lines: list[str | Mark] = []
    for piece in pieces:
        lines += _LINE.findall(piece) if isinstance(piece, str) else [piece]
    lines = [_stripped(lines, place) for place in range(len(lines))]
    if is_indented:
        _dedent(lines)
    if all(isinstance(line, str) for line in lines):
        return Literal(Text("".join(map(str, lines)), at))
    if len(lines) == 1 and isinstance(lines[0], Mark):
        return lines[0].expression  # it keeps its type
    return _until_end(deque(lines), at)


def _stripped(lines: list[str | Mark], place: int) -> str | Mark:
    line = lines[place]
    if isinstance(line, Mark):
        return line
    before = lines[place - 1] if place else None
    after = lines[place + 1] if place + 1 < len(lines) else None
    if isinstance(before, Mark) and before.strips_after:
        line = line.lstrip()
    return line.rstrip() if isinstance(after, Mark) and after.strips_before else line


def _dedent(lines: list[str | Mark]) -> None:
    texts = [line if isinstance(line, str) else "${}" for line in lines]
    starts = [
        place
        for place, text in enumerate(texts)
        if not place or texts[place - 1].endswith("\n")
        if text.strip() or not text.endswith("\n")
    ]
    indent = min((len(texts[n]) - len(texts[n].lstrip()) for n in starts), default=0)
    if indent:
        for place in starts:
            lines[place] = texts[place][indent:]


def _until_end(pieces: deque[str | Mark], at: Location) -> Expression:
    parts: list[Expression] = []
    while pieces and not _is_next(pieces, "else", "end"):
        piece = pieces.popleft()
        if isinstance(piece, str):
            parts.append(Literal(piece))
        elif piece.kind == "value":
            parts.append(piece.expression)
        else:
            parts.append(_directive(piece, pieces, at))
    return nodes.Template(nodes.Items(parts), at)


def _directive(mark: Mark, pieces: deque[str | Mark], at: Location) -> Expression:
    body = _until_end(pieces, at)
    otherwise: Expression = Literal("")
    if _is_next(pieces, "else"):
        pieces.popleft()
        otherwise = _until_end(pieces, at)
    pieces.popleft()
    if mark.kind == "for":
        return nodes.Template(nodes.For(mark.names, mark.expression, body), at)
    return nodes.Conditional(mark.expression, body, otherwise)


def _is_next(pieces: deque[str | Mark], *kinds: str) -> bool:
    return isinstance(pieces[0], Mark) and pieces[0].kind in kinds
