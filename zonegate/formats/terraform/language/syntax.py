"""From the tree of tree-sitter's HCL grammar to our expressions.

That grammar nests chained conditionals the wrong way round, and skips white space in templates. So
operators are ranked again here, and a template's text is cut from the source.
"""

from collections import deque
from collections.abc import Iterator

from tree_sitter import Node

from zonegate.formats.programs.located import Text
from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.grammar import Parsed, children, outermost, parse
from zonegate.formats.terraform.language.nodes import Expression, Literal
from zonegate.formats.terraform.language.plain import read_plain
from zonegate.formats.terraform.language.templates import Mark, joined, unescaped
from zonegate.formats.terraform.language.values import Invalid, as_number
from zonegate.model.records import Location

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
_END = "END_OF_THE_TEMPLATE"


def read_argument(text: str, at: Location) -> Expression:
    """The value in `name = value`. Raises Invalid."""
    name, _, written = text.partition("=")
    if "\n" not in name and (plain := read_plain(written.lstrip(" "), at)):
        return plain
    parsed = parse(f"{text}\n")
    if parsed.fault():
        raise Invalid(f"zonegate cannot read the expression at {at}")
    value = next(outermost(parsed.root, {"expression"}))
    return _Reader(parsed, at.file, at.line or 1).expression(value)


def read_template(text: str, at: Location) -> Expression:
    """A text that stands outside a file of the language. Raises Invalid."""
    if "${" not in text and "%{" not in text:
        return Literal(Text(text, at))
    if text.startswith("${") and text.endswith("}") and (plain := read_plain(text[2:-1], at)):
        return plain
    opening, closing = f"a = <<{_END}\n", f"\n{_END}\n"
    parsed = parse(opening + text + closing)
    if parsed.fault():
        raise Invalid(f"the template at {at} is not valid")
    heredoc = next(outermost(parsed.root, {"heredoc_template"}))
    reader = _Reader(parsed, at.file, first_line=(at.line or 1) - 1)
    return reader.template(heredoc, len(opening), -len(closing), is_quoted=False)


def _tokens(node: Node) -> Iterator[Node]:
    if node.type not in _WRAPPERS:
        yield node
        return
    for child in node.children:
        if child.type != "comment":
            yield from _tokens(child)


class _Reader:
    def __init__(self, parsed: Parsed, path: str, first_line: int) -> None:
        self._parsed = parsed
        self._path = path
        self._first_line = first_line

    def _at(self, node: Node) -> Location:
        return Location(self._path, self._first_line + node.start_point[0])

    def expression(self, node: Node) -> Expression:
        plain = read_plain(self._parsed.text(node), self._at(node))
        return plain or self._conditional(deque(_tokens(node)))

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
                of = nodes.Index(of, Literal(self._parsed.text(tokens.popleft().children[-1])))
            elif kind == "legacy_index":
                of = nodes.Index(of, Literal(int(self._parsed.text(tokens.popleft())[1:])))
            elif kind == "new_index":
                of = nodes.Index(of, self._inner(tokens.popleft())[0])
            elif kind in ("attr_splat", "full_splat"):
                splat = tokens.popleft()
                steps = [token for step in splat.children[1:] for token in _tokens(step)]
                tokens.extendleft(reversed(steps))
                item = nodes.Variable(nodes.ITEM, self._at(splat))
                # After `.*`, an index in brackets applies to the whole list.
                end = "new_index" if kind == "attr_splat" else ""
                of = nodes.Splat(of, self._steps(item, tokens, until=end))
            else:
                break
        return of

    def _inner(self, node: Node) -> list[Expression]:
        return list(map(self.expression, children(node, "expression")))

    def _term(self, node: Node) -> Expression:
        match node.type:
            case "variable_expr":
                return nodes.Variable(self._parsed.text(node), self._at(node))
            case "numeric_lit":
                return Literal(as_number(self._parsed.text(node)))
            case "bool_lit" | "null_lit":
                return Literal({"true": True, "false": False}.get(self._parsed.text(node)))
            case "string_lit" | "quoted_template":
                return self.template(
                    node, node.children[0].end_byte, node.end_byte - 1, is_quoted=True
                )
            case "heredoc_template":
                return self._heredoc(node)
            case "tuple":
                return nodes.Items(self._inner(node))
            case "object":
                return nodes.Pairs(list(map(self._pair, children(node, "object_elem"))))
            case "function_call":
                return self._call(node)
            case "for_tuple_expr" | "for_object_expr":
                return self._for(node)
        raise Invalid(f"zonegate cannot read the expression at {self._at(node)}")

    def _call(self, node: Node) -> Expression:
        opening = children(node, "(")[0]
        name = self._parsed.octets[node.start_byte : opening.start_byte].decode()
        given = children(node, "function_arguments")
        return nodes.Call(
            name="".join(name.split()),
            arguments=[argument for each in given for argument in self._inner(each)],
            spreads_last=any(children(each, "ellipsis") for each in given),
        )

    def _pair(self, node: Node) -> tuple[Expression, Expression]:
        key, value = self._inner(node)
        is_bare = not self._parsed.octets.startswith(b"(", node.start_byte)
        if isinstance(key, nodes.Variable) and is_bare:
            return Literal(Text(key.name, key.at)), value
        if key == Literal(None) and is_bare:
            return Literal("null"), value
        return key, value

    def _for(self, node: Node) -> Expression:
        intro = children(node, "for_intro")[0]
        *key, value = self._inner(node)
        conditions = [self._inner(each)[0] for each in children(node, "for_cond")]
        return nodes.For(
            names=list(map(self._parsed.text, children(intro, "identifier"))),
            collection=self._inner(intro)[0],
            value=value,
            key=key[0] if key else None,
            condition=conditions[0] if conditions else None,
            is_grouped=bool(children(node, "ellipsis")),
        )

    def _heredoc(self, node: Node) -> Expression:
        opening = node.children[0]
        start = self._parsed.octets.index(b"\n", opening.end_byte) + 1
        end = self._parsed.octets.rindex(b"\n", start - 1, node.end_byte) + 1
        return self.template(
            node, start, end, is_quoted=False, is_indented=self._parsed.text(opening) == "<<-"
        )

    def template(
        self, node: Node, start: int, end: int, *, is_quoted: bool, is_indented: bool = False
    ) -> Expression:
        pieces: list[str | Mark] = []
        for mark in outermost(node, _MARKS):
            opening = mark.children[0].end_byte - len("${")
            pieces.append(
                unescaped(self._parsed.octets[start:opening].decode(), is_quoted=is_quoted)
            )
            start, spelt = mark.end_byte, self._parsed.text(mark)
            pieces.append(
                Mark(
                    _MARKS[mark.type],
                    next(iter(self._inner(mark)), Literal("")),
                    list(map(self._parsed.text, children(mark, "identifier"))),
                    strips_before=spelt[2] == "~",
                    strips_after=spelt[-2] == "~",
                )
            )
        pieces.append(unescaped(self._parsed.octets[start:end].decode(), is_quoted=is_quoted))
        return joined(pieces, self._at(node), is_indented=is_indented)
