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
from zonegate.model.classes import dataclass
from zonegate.model.groups import group
from zonegate.model.records import Location

_ON_NUMBERS: dict[str, Callable[[float, float], Value]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "%": math.fmod,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip


_Costly = nodes.Call | nodes.For | nodes.Splat  # these may go through a whole collection
_NOT_YET = object()


@dataclass
class _Repeated:
    """An expression within a loop or a repeated block."""

    expression: _Costly  # kept, so that no other gets its id
    variables: set[str]
    value: Value = _NOT_YET


class Scope(NamedTuple):
    look_up: Callable[[str, Location], Value]  # for the names that are not among `names`
    call: Callable[[str, list[Value]], Value]
    names: Mapping[str, Value]  # those that differ from one repetition to the next
    repeated: dict[int, _Repeated]  # by the expression's id

    def having(self, names: Mapping[str, Value]) -> "Scope":
        return Scope(self.look_up, self.call, {**self.names, **names}, self.repeated)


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
        case nodes.Operation("&&" | "||" as sign, operands):
            return _logic(sign, operands, scope)
        case nodes.Operation(sign, operands):
            return _operate(sign, [evaluate(each, scope) for each in operands])
        case _:
            return _once_if_constant(expression, scope)


def _once_if_constant(expression: _Costly, scope: Scope) -> Value:
    """In `keys(local.hosts)[count.index]`, the keys are the same for each repetition."""
    if not scope.names:
        return _costly(expression, scope)
    if id(expression) not in scope.repeated:
        scope.repeated[id(expression)] = _Repeated(expression, set(nodes.variables_in(expression)))
    repeated = scope.repeated[id(expression)]
    if not repeated.variables.isdisjoint(scope.names):
        return _costly(expression, scope)
    if repeated.value is _NOT_YET:
        repeated.value = _costly(expression, scope)
    return repeated.value


def _costly(expression: _Costly, scope: Scope) -> Value:
    match expression:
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
    if sign in ("==", "!=") and (_is_set(first, last) or _is_set(last, first)):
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


def _is_set(value: Value, compared_with: Value) -> bool:
    """Modules ask whether they were given an id. One that is still to come is not empty."""
    if compared_with not in (None, ""):
        return False
    if isinstance(value, Unknown):
        return value.is_after_apply
    return isinstance(value, Lazy | list | dict)


def _splat(splat: nodes.Splat, scope: Scope) -> Value:
    of = evaluate(splat.of, scope)
    if isinstance(of, Unknown):
        return of.part()
    if of is None:
        return []
    items = of if isinstance(of, list) else [of]
    return [evaluate(splat.each, scope.having({nodes.ITEM: item})) for item in items]


def _for(loop: nodes.For, scope: Scope) -> Value:
    collection = evaluate(loop.collection, scope)
    if isinstance(collection, Unknown | Lazy):
        return first_unknown(collection)
    pairs = []
    for key, value in entries(collection):
        given = (value,) if len(loop.names) == 1 else (key, value)
        inner = scope.having(dict(zip(loop.names, given, strict=True)))
        is_wanted = evaluate(loop.condition, inner) if loop.condition else True
        if isinstance(is_wanted, Unknown):
            return is_wanted.part()
        if as_truth(is_wanted):
            pairs.append((loop.key and evaluate(loop.key, inner), evaluate(loop.value, inner)))
    if not loop.key:
        return [value for _, value in pairs]
    return _object_of_loop(pairs, is_grouped=loop.is_grouped)


def _object_of_loop(pairs: list[tuple[Value, Value]], *, is_grouped: bool) -> Value:
    if unknown := first_unknown([key for key, _ in pairs]):
        return unknown
    groups = group((as_text(key), value) for key, value in pairs)
    if is_grouped:
        return groups
    if twice := next((key for key, values in groups.items() if len(values) > 1), None):
        raise Invalid(f"a `for` gives the key {twice[:60]!r} twice")
    return {key: values[0] for key, values in groups.items()}


def _call(call: nodes.Call, scope: Scope) -> Value:
    if call.name in ("try", "can"):
        return _attempt(call, scope)
    arguments = [evaluate(argument, scope) for argument in call.arguments]
    if call.spreads_last and isinstance(arguments[-1], list):
        arguments[-1:] = arguments[-1]
    return scope.call(call.name, arguments)


def _attempt(call: nodes.Call, scope: Scope) -> Value:
    for argument in call.arguments:
        try:
            value = evaluate(argument, scope)
        except Invalid:
            continue
        if call.name == "try":
            return value
        return value.part() if isinstance(value, Unknown) else True
    if call.name == "try":
        raise Invalid("no argument of `try` has a value")
    return False
