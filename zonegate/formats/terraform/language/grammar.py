"""A text, as tree-sitter's HCL grammar parses it."""

import re
from collections.abc import Container, Iterator

import tree_sitter_hcl
from tree_sitter import Language, Node, Parser

MOST_RESPELLINGS = 100

_PARSER = Parser(Language(tree_sitter_hcl.language()))


class Parsed:
    def __init__(self, octets: bytes) -> None:
        self.octets = octets
        self.root = _PARSER.parse(octets).root_node

    def fault(self) -> Node | None:
        node = self.root if self.root.has_error else None
        while node and (inner := next((c for c in node.children if c.has_error), None)):
            node = inner
        if node and node.is_error:  # what it could still read of the rest comes first
            whole = ("block", "attribute", "body", "comment")
            return next((child for child in node.children if child.type not in whole), node)
        return node

    def text(self, node: Node) -> str:
        return self.octets[node.start_byte : node.end_byte].decode().strip()


def parse(text: str) -> Parsed:
    """Two valid spellings that the grammar lacks are put another way where it stumbles."""
    parsed = Parsed(text.encode(errors="replace"))
    for _ in range(MOST_RESPELLINGS):
        if not (fault := parsed.fault()):
            break
        lines, (row, column) = parsed.octets.split(b"\n"), fault.start_point
        if not (respelt := _respelt(lines[row], column)):
            break
        lines[row] = respelt
        parsed = Parsed(b"\n".join(lines))
    return parsed


def _respelt(line: bytes, column: int) -> bytes | None:
    digits = re.search(rb"\d*$", line[max(column - 20, 0) : column])
    start = column - len(digits[0]) if digits else column
    if number := re.match(rb"\d+(?=[eE][-+]?\d)", line[start:]):  # 1e3
        end = start + number.end()
        return line[:end] + b".0" + line[end:]
    if re.match(rb"\s*\(.*\)\s*[=:]", line):  # a key that it takes for a call
        return b"," + line
    return None


def children(node: Node, kind: str) -> list[Node]:
    return [child for child in node.children if child.type == kind]


def outermost(node: Node, kinds: Container[str]) -> Iterator[Node]:
    """Those of these kinds below the node, but not below each other."""
    for child in node.children:
        if child.type in kinds:
            yield child
        else:
            yield from outermost(child, kinds)
