"""Evaluating an expression. What depends on an unknown value is unknown."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from zonegate.formats.programs.located import Text
from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.nodes import Expression
from zonegate.formats.terraform.language.values import (
    Invalid,
    Lazy,
    Unknown,
    Value,
    as_number,
    as_text,
    as_truth,
    entries,
    first_unknown,
    identity,
    kind_of,
)
from zonegate.model.records import Location

_ON_NUMBERS: dict[str, Callable[[float, float], Value]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "%": math.fmod,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip


class Scope(NamedTuple):
    look_up: Callable[[str, Location], Value]  # for the names that are not among `names`
    call: Callable[[str, list[Value]], Value]
    names: Mapping[str, Value] = {}

    def having(self, names: Mapping[str, Value]) -> "Scope":
        return self._replace(names={**self.names, **names})


def evaluate(expression: Expression, scope: Scope) -> Value:
    """Raises Invalid and Refused."""
    match expression:
        case nodes.Literal(value):
            return value
        case nodes.Variable(name, at):
            return scope.names[name] if name in scope.names else scope.look_up(name, at)
        case nodes.Index(of, key):
            return index(evaluate(of, scope), evaluate(key, scope))
        case nodes.Items(items):
            return [evaluate(item, scope) for item in items]
        case nodes.Pairs(pairs):
            return _object([(evaluate(key, scope), evaluate(value, scope)) for key, value in pairs])
        case nodes.Template(parts, at):
            return _template(evaluate(parts, scope), at)
        case nodes.Conditional(condition, then, otherwise):
            if isinstance(truth := evaluate(condition, scope), Unknown):
                return truth.part()
            return evaluate(then if as_truth(truth) else otherwise, scope)
        case nodes.Operation(sign, operands):
            return (
                _logic(sign, operands, scope)
                if sign in ("&&", "||")
                else _operate(sign, [evaluate(each, scope) for each in operands])
            )
        case nodes.Splat():
            return _splat(expression, scope)
        case nodes.For():
            return _for(expression, scope)
        case nodes.Call():
            return _call(expression, scope)


def index(collection: Value, key: Value) -> Value:
    if isinstance(key, Unknown):
        return key.part()
    if isinstance(collection, Unknown):
        return collection.part(f".{key}" if isinstance(key, str) else f"[{as_text(key)}]")
    if isinstance(collection, Lazy):
        return collection.attribute(as_text(key))
    if isinstance(collection, dict) and as_text(key) in collection:
        return collection[as_text(key)]
    is_place = isinstance(collection, list) and as_text(key).isdecimal()
    if is_place and as_number(key) < len(collection):
        return collection[as_number(key)]
    raise Invalid(f"{kind_of(collection)} has no element {as_text(key)[:60]!r}")


def _object(pairs: list[tuple[Value, Value]]) -> Value:
    return first_unknown([key for key, _ in pairs]) or {as_text(k): value for k, value in pairs}


def _template(parts: Value, at: Location) -> Value:
    if isinstance(parts, Unknown):
        return parts
    places = [place for place, part in enumerate(parts) if isinstance(part, Unknown)]
    if not places:
        return Text("".join(map(as_text, parts)), at)
    first, last = parts[places[0]], parts[places[-1]]
    start = "".join(map(as_text, parts[: places[0]])) + first.start
    end = last.end + "".join(map(as_text, parts[places[-1] + 1 :]))
    return replace(first.part(), start=start, end=end)


def _logic(sign: str, operands: Sequence[Expression], scope: Scope) -> Value:
    deciding, unknown = sign == "||", None
    for value in (evaluate(operand, scope) for operand in operands):
        if isinstance(value, Unknown):
            unknown = value.part()
        elif as_truth(value) == deciding:
            return deciding
    return unknown or not deciding


def _operate(sign: str, operands: list[Value]) -> Value:
    first, last = operands[0], operands[-1]
    if sign in ("==", "!=") and _are_told_apart(first, last) | _are_told_apart(last, first):
        return sign == "!="
    if unknown := first_unknown(operands):
        return unknown
    if sign in ("==", "!="):
        return (identity(first) == identity(last)) == (sign == "==")
    if len(operands) == 1:
        return not as_truth(first) if sign == "!" else -as_number(first)
    try:
        result = _ON_NUMBERS[sign](as_number(first), as_number(last))
    except (ArithmeticError, ValueError):
        raise Invalid("it divides by zero") from None
    return result if isinstance(result, bool) else as_number(result)


def _are_told_apart(value: Value, other: Value) -> bool:
    """Modules ask whether they were given an id. One that is still to come is not empty."""
    is_there = not isinstance(value, Unknown) or value.is_after_apply
    is_not_known = bool(first_unknown(value))
    return other in (None, "") and is_there and is_not_known


def _splat(splat: nodes.Splat, scope: Scope) -> Value:
    of = evaluate(splat.of, scope)
    if isinstance(of, Unknown):
        return of.part()
    items = of if isinstance(of, list) else [] if of is None else [of]
    return [evaluate(splat.each, scope.having({nodes.ITEM: item})) for item in items]


def _for(loop: nodes.For, scope: Scope) -> Value:
    collection = evaluate(loop.collection, scope)
    if isinstance(collection, Unknown | Lazy):
        return first_unknown(collection)
    pairs = []
    for entry in entries(collection):
        inner = scope.having(dict(zip(loop.names[::-1], entry[::-1], strict=False)))
        is_wanted = evaluate(loop.condition, inner) if loop.condition else True
        if isinstance(is_wanted, Unknown):
            return is_wanted.part()
        if as_truth(is_wanted):
            pairs.append((loop.key and evaluate(loop.key, inner), evaluate(loop.value, inner)))
    if not loop.key:
        return [value for _, value in pairs]
    if unknown := first_unknown([key for key, _ in pairs]):
        return unknown
    groups: dict[str, list[Value]] = {}
    for key, value in pairs:
        groups.setdefault(as_text(key), []).append(value)
    if loop.is_grouped:
        return groups
    if twice := next((key for key, values in groups.items() if len(values) > 1), None):
        raise Invalid(f"a `for` gives the key {twice[:60]!r} twice")
    return {key: values[0] for key, values in groups.items()}


def _call(call: nodes.Call, scope: Scope) -> Value:
    if call.name in ("try", "can"):
        for argument in call.arguments:
            try:
                value = evaluate(argument, scope)
            except Invalid:
                continue
            return value if call.name == "try" else _can(value)
        if call.name == "try":
            raise Invalid("no argument of `try` has a value")
        return False
    arguments = [evaluate(argument, scope) for argument in call.arguments]
    if call.spreads_last and isinstance(arguments[-1], list):
        arguments[-1:] = arguments[-1]
    return scope.call(call.name, arguments)


def _can(value: Value) -> Value:
    return value.part() if isinstance(value, Unknown) else True
