"""The blocks and arguments of an HCL file. An argument stays a text until it is needed.

The grammar's tree takes over a hundred times the memory of its text, so none is kept. A file is
parsed block by block, and an edit to one leaves the outlines of the others good for the base.
"""

import re
from functools import lru_cache, partial
from typing import NamedTuple

from tree_sitter import Node

from zonegate.formats.terraform.language.grammar import Parsed, children, parse
from zonegate.formats.terraform.language.nodes import Argument, Block
from zonegate.formats.terraform.language.plain import PLAIN_BLOCK
from zonegate.formats.terraform.language.syntax import read_argument
from zonegate.formats.terraform.language.values import Refused
from zonegate.model.records import Location

_START_OF_A_BLOCK = re.compile(r"\n(?=(?:resource|data|module|locals|variable|output) )")


class _Assignment(NamedTuple):
    name: str
    row: int
    text: str  # with the name


class _Outline(NamedTuple):
    """Of a block. Its rows count from 0, at the start of the text that was parsed."""

    kind: str
    labels: list[str]
    row: int
    last_row: int
    items: list["_Assignment | _Outline"]


_Items = list[_Assignment | _Outline]


def read_file(text: str, path: str) -> Block:
    """Raises Refused."""
    file = Block("", [], Location(path, 1), text.count("\n") + 1)
    for first_line, items in _in_pieces(text) or [(1, _in_one_piece(text, path))]:
        _fill(file, items, first_line)
    return file


def _in_pieces(text: str) -> list[tuple[int, _Items]] | None:
    """Each with its first line. None if there is a fault, or a cut through a comment or a text."""
    pieces, line = [], 1
    for piece in _START_OF_A_BLOCK.split(text):
        if (items := _items_of_piece(piece)) is None:
            return None
        pieces.append((line, items))
        line += piece.count("\n") + 1
    return pieces


@lru_cache(maxsize=200_000)
def _items_of_piece(text: str) -> _Items | None:
    if plain := PLAIN_BLOCK.fullmatch(f"{text}\n"):
        return [_plain_outline(plain["head"], plain["body"])]
    parsed = parse(f"{text}\n")
    # The grammar takes a lone object for a file, though not for a part of one.
    if parsed.fault() or children(parsed.root, "object"):
        return None
    return _items(parsed.root, parsed)


def _plain_outline(head: str, body: str) -> _Outline:
    kind, *labels = head.replace('"', "").split()
    lines = [line.lstrip() for line in body.split("\n")]
    arguments: _Items = [
        _Assignment(line.partition("=")[0].rstrip(), row, line)
        for row, line in enumerate(lines, 1)
        if line and not line.startswith("#")
    ]
    return _Outline(kind, labels, 0, len(lines), arguments)


def _in_one_piece(text: str, path: str) -> _Items:
    parsed = parse(f"{text}\n")
    if fault := parsed.fault():
        line = min(fault.start_point[0], text.count("\n")) + 1
        is_merge = re.search(r"(?m)^(<{7}|>{7}) ", text)
        mend = "finish the git merge" if is_merge else "check its quotes, commas and brackets"
        raise Refused(Location(path, line), f"not valid HCL; {mend}")
    return _items(parsed.root, parsed)


def _items(node: Node, parsed: Parsed) -> _Items:
    items: _Items = []
    for body in children(node, "body"):
        for item in body.children:
            if item.type == "attribute":
                name = parsed.text(item.children[0])
                items.append(_Assignment(name, item.start_point[0], parsed.text(item)))
            elif item.type == "block":
                items.append(_outline(item, parsed))
    return items


def _outline(block: Node, parsed: Parsed) -> _Outline:
    heads = (child for child in block.children if child.type in ("identifier", "string_lit"))
    kind, *labels = (parsed.text(head).strip('"') for head in heads)
    return _Outline(kind, labels, block.start_point[0], block.end_point[0], _items(block, parsed))


def _fill(block: Block, items: _Items, first_line: int) -> None:
    for item in items:
        at = Location(block.at.file, first_line + item.row)
        if isinstance(item, _Outline):
            inner = Block(item.kind, item.labels, at, first_line + item.last_row)
            _fill(inner, item.items, first_line)
            block.blocks.append(inner)
        elif item.name in block.arguments:
            raise Refused(at, f"`{item.name}` is set twice; keep one")
        else:
            block.arguments[item.name] = Argument(at, partial(read_argument, item.text, at))
