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


def dedented(lines: list[str]) -> list[str]:
    indent = min((len(line) - len(line.lstrip()) for line in lines if line.strip()), default=0)
    return [line[indent:] if line.strip() else line for line in lines]


def joined(pieces: list[str | Mark], at: Location) -> Expression:
    """Texts and marks take turns, and a text is first and last."""
    first, *rest = pieces
    if not rest:
        return Literal(Text(str(first), at))
    if isinstance(rest[0], Mark) and pieces == ["", rest[0], ""]:
        return rest[0].expression  # it keeps its type
    return _until_end(deque(_stripped(pieces, place) for place in range(len(pieces))), at)


def _stripped(pieces: list[str | Mark], place: int) -> str | Mark:
    """A `~` strips one line of the text beside it."""
    piece = pieces[place]
    if isinstance(piece, Mark):
        return piece
    lines = piece.splitlines(keepends=True) or [""]
    before = pieces[place - 1] if place else None
    after = pieces[place + 1] if place + 1 < len(pieces) else None
    if isinstance(before, Mark) and before.strips_after:
        lines[0] = lines[0].lstrip()
    if isinstance(after, Mark) and after.strips_before:
        lines[-1] = lines[-1].rstrip()
    return "".join(lines)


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
