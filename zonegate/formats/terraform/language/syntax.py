"""From the tree of tree-sitter's HCL grammar to our nodes.

That grammar nests chained conditionals the wrong way round, and skips white space in templates. So
operators are ranked again here, and a template's text is cut from the source.
"""

import re
from collections import deque
from collections.abc import Iterator
from functools import partial

import tree_sitter_hcl
from tree_sitter import Language, Node, Parser

from zonegate.formats.programs.located import Text
from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.nodes import Argument, Block, Expression, Literal
from zonegate.formats.terraform.language.templates import Mark, joined, unescaped
from zonegate.formats.terraform.language.values import Invalid, Refused, as_number
from zonegate.model.records import Location

_PARSER = Parser(Language(tree_sitter_hcl.language()))
_RANKS = (("||",), ("&&",), ("==", "!="), ("<", "<=", ">", ">="), ("+", "-"), ("*", "/", "%"))
_RANK = {sign: rank for rank, signs in enumerate(_RANKS) for sign in signs}
_WRAPPERS = {
    "expression", "operation", "binary_operation", "unary_operation", "conditional",
    "literal_value", "collection_value", "for_expr", "template_expr", "index", "splat",
}  # fmt: skip
_MARKS = {
    "template_interpolation": "value", "template_if_intro": "if", "template_else_intro": "else",
    "template_if_end": "end", "template_for_start": "for", "template_for_end": "end",
}  # fmt: skip
MOST_RESPELLINGS = 100
_END = "END_OF_THE_TEMPLATE"


def read_file(text: str, path: str) -> Block:
    """Raises Refused."""
    source = _parsed(f"{text}\n", path)
    if fault := source.fault():
        line = source.at(fault).line or 1
        is_merge = re.search(r"(?m)^(<{7}|>{7}) ", text)
        mend = "finish the git merge" if is_merge else "check its quotes, commas and brackets"
        raise Refused(Location(path, min(line, text.count("\n") + 1)), f"not valid HCL; {mend}")
    return source.block(source.root, "", [])


def read_template(text: str, at: Location) -> Expression:
    """A text that stands outside a file of the language. Raises Invalid."""
    if "${" not in text and "%{" not in text:
        return Literal(Text(text, at))
    source = _parsed(f"a = <<{_END}\n{text}\n{_END}\n", at.file, (at.line or 1) - 2)
    if source.fault():
        raise Invalid(f"the template at {at} is not valid")
    heredoc = next(_find(source.root, {"heredoc_template"}))
    return source.template(heredoc, len(f"a = <<{_END}\n"), -len(f"\n{_END}\n"), is_quoted=False)


def _parsed(text: str, path: str, lines_before: int = 0) -> "_Source":
    """Two valid spellings that the grammar lacks are put another way where it stumbles."""
    source = _Source(text, path, lines_before)
    for _ in range(MOST_RESPELLINGS):
        if not (fault := source.fault()):
            break
        lines, (row, column) = text.encode(errors="replace").split(b"\n"), fault.start_point
        near = re.search(rb"\d*$", lines[row][max(column - 20, 0) : column])
        start = column - len(near[0]) if near else column
        if number := re.match(rb"\d+(?=[eE][-+]?\d)", lines[row][start:]):  # 1e3
            end = start + number.end()
            lines[row] = lines[row][:end] + b".0" + lines[row][end:]
        elif re.match(rb"\s*\(.*\)\s*[=:]", lines[row]):  # a key that it takes for a call
            lines[row] = b"," + lines[row]
        else:
            break
        text = b"\n".join(lines).decode()
        source = _Source(text, path, lines_before)
    return source


def _find(node: Node, types: set[str]) -> Iterator[Node]:
    """The outermost of these types, below the node."""
    for child in node.children:
        yield from [child] if child.type in types else _find(child, types)


def _own(node: Node, kind: str) -> list[Node]:
    return [child for child in node.children if child.type == kind]


def _tokens(node: Node) -> Iterator[Node]:
    if node.type not in _WRAPPERS:
        yield node
        return
    for child in node.children:
        yield from () if child.type == "comment" else _tokens(child)


class _Source:
    def __init__(self, text: str, path: str, lines_before: int = 0) -> None:
        self._octets = text.encode(errors="replace")
        self._path = path
        self._lines_before = lines_before
        self.root = _PARSER.parse(self._octets).root_node

    def fault(self) -> Node | None:
        node = self.root if self.root.has_error else None
        while node and (inner := next((c for c in node.children if c.has_error), None)):
            node = inner
        if node and node.is_error:  # what it could still read of the rest comes first
            whole = ("block", "attribute", "body", "comment")
            return next((child for child in node.children if child.type not in whole), node)
        return node

    def at(self, node: Node) -> Location:
        return Location(self._path, node.start_point[0] + 1 + self._lines_before)

    def _text(self, node: Node) -> str:
        return self._octets[node.start_byte : node.end_byte].decode().strip()

    def block(self, node: Node, kind: str, labels: list[str]) -> Block:
        block = Block(kind, labels, self.at(node), node.end_point[0] + 1)
        for item in (item for body in _own(node, "body") for item in body.children):
            if item.type == "block":
                heads = (c for c in item.children if c.type in ("identifier", "string_lit"))
                inner, *names = (self._text(head).strip('"') for head in heads)
                block.blocks.append(self.block(item, inner, names))
            elif item.type == "attribute":
                name, value = self._text(item.children[0]), _own(item, "expression")[0]
                if name in block.arguments:
                    raise Refused(self.at(item), f"`{name}` is set twice; keep one")
                block.arguments[name] = Argument(self.at(item), partial(self._expression, value))
        return block

    def _expression(self, node: Node) -> Expression:
        return self._conditional(deque(_tokens(node)))

    def _conditional(self, tokens: deque[Node]) -> Expression:
        condition = self._operation(tokens, 0)
        if not tokens or tokens[0].type != "?":
            return condition
        tokens.popleft()
        then = self._conditional(tokens)
        tokens.popleft()
        return nodes.Conditional(condition, then, self._conditional(tokens))

    def _operation(self, tokens: deque[Node], lowest: int) -> Expression:
        left = self._operand(tokens)
        while tokens and (rank := _RANK.get(tokens[0].type, -1)) >= lowest:
            sign = tokens.popleft().type
            left = nodes.Operation(sign, [left, self._operation(tokens, rank + 1)])
        return left

    def _operand(self, tokens: deque[Node]) -> Expression:
        first = tokens.popleft()
        if first.type in ("!", "-"):
            return nodes.Operation(first.type, [self._operand(tokens)])
        if first.type != "(":
            return self._steps(self._term(first), tokens)
        inner = self._conditional(tokens)
        tokens.popleft()
        return self._steps(inner, tokens)

    def _steps(self, of: Expression, tokens: deque[Node], *, until: str = "") -> Expression:
        while tokens and (kind := tokens[0].type) != until:
            if kind == "get_attr":
                of = nodes.Index(of, Literal(self._text(tokens.popleft().children[-1])))
            elif kind == "legacy_index":
                of = nodes.Index(of, Literal(int(self._text(tokens.popleft())[1:])))
            elif kind == "new_index":
                of = nodes.Index(of, self._inner(tokens.popleft())[0])
            elif kind in ("attr_splat", "full_splat"):
                splat = tokens.popleft()
                steps = [token for step in splat.children[1:] for token in _tokens(step)]
                tokens.extendleft(reversed(steps))
                item = nodes.Variable(nodes.ITEM, self.at(splat))
                # After `.*`, an index in brackets applies to the whole list.
                end = "new_index" if kind == "attr_splat" else ""
                of = nodes.Splat(of, self._steps(item, tokens, until=end))
            else:
                break
        return of

    def _inner(self, node: Node) -> list[Expression]:
        return list(map(self._expression, _own(node, "expression")))

    def _term(self, node: Node) -> Expression:
        match node.type:
            case "variable_expr":
                return nodes.Variable(self._text(node), self.at(node))
            case "numeric_lit":
                return Literal(as_number(self._text(node)))
            case "bool_lit" | "null_lit":
                return Literal({"true": True, "false": False}.get(self._text(node)))
            case "string_lit" | "quoted_template":
                return self.template(
                    node, node.children[0].end_byte, node.end_byte - 1, is_quoted=True
                )
            case "heredoc_template":
                return self._heredoc(node)
            case "tuple":
                return nodes.Items(self._inner(node))
            case "object":
                return nodes.Pairs(list(map(self._pair, _own(node, "object_elem"))))
            case "function_call":
                given = _own(node, "function_arguments")
                name = "".join(
                    self._octets[node.start_byte : _own(node, "(")[0].start_byte].decode().split()
                )
                spreads = any(_own(each, "ellipsis") for each in given)
                return nodes.Call(name, [a for each in given for a in self._inner(each)], spreads)
            case "for_tuple_expr" | "for_object_expr":
                return self._for(node)
        raise Invalid(f"zonegate cannot read the expression at {self.at(node)}")

    def _pair(self, node: Node) -> tuple[Expression, Expression]:
        key, value = self._inner(node)
        is_bare = not self._text(node).startswith("(")
        if isinstance(key, nodes.Variable) and is_bare:
            return Literal(Text(key.name, key.at)), value
        return (Literal("null") if key == Literal(None) and is_bare else key), value

    def _for(self, node: Node) -> Expression:
        intro = _own(node, "for_intro")[0]
        *key, value = self._inner(node)
        conditions = [self._inner(each)[0] for each in _own(node, "for_cond")]
        return nodes.For(
            names=list(map(self._text, _own(intro, "identifier"))),
            collection=self._inner(intro)[0],
            value=value,
            key=key[0] if key else None,
            condition=conditions[0] if conditions else None,
            is_grouped=bool(_own(node, "ellipsis")),
        )

    def _heredoc(self, node: Node) -> Expression:
        opening = node.children[0]
        start = self._octets.index(b"\n", opening.end_byte) + 1
        end = self._octets.rindex(b"\n", start - 1, node.end_byte) + 1
        return self.template(
            node, start, end, is_quoted=False, is_indented=self._text(opening) == "<<-"
        )

    def template(
        self, node: Node, start: int, end: int, *, is_quoted: bool, is_indented: bool = False
    ) -> Expression:
        pieces: list[str | Mark] = []
        for mark in _find(node, set(_MARKS)):
            opening = mark.children[0].end_byte - len("${")
            pieces.append(unescaped(self._octets[start:opening].decode(), is_quoted=is_quoted))
            start, spelt = mark.end_byte, self._text(mark)
            pieces.append(
                Mark(
                    _MARKS[mark.type],
                    next(iter(self._inner(mark)), Literal("")),
                    list(map(self._text, _own(mark, "identifier"))),
                    strips_before=spelt[2] == "~",
                    strips_after=spelt[-2] == "~",
                )
            )
        pieces.append(unescaped(self._octets[start:end].decode(), is_quoted=is_quoted))
        return joined(pieces, self.at(node), is_indented=is_indented)
