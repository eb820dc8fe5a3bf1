"""Converting a variable's value to its `type`, which also fills in optional attributes."""

from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.expressions import Scope, evaluate
from zonegate.formats.terraform.language.nodes import Expression
from zonegate.formats.terraform.language.values import (
    Invalid,
    Lazy,
    Set,
    Unknown,
    Value,
    as_list,
    as_number,
    as_object,
    as_text,
    as_truth,
    first_unknown,
)

_PLAIN = {"string": as_text, "number": as_number, "bool": as_truth}


def converted(value: Value, constraint: Expression, scope: Scope) -> Value:
    if value is None or isinstance(value, Unknown | Lazy):
        return value
    match constraint:
        case nodes.Variable(name) if name in _PLAIN:
            return _PLAIN[name](value)
        case nodes.Call("list" | "set" as kind, [inner]):
            items = [converted(item, inner, scope) for item in as_list(value)]
            return Set.of(items) if kind == "set" and not first_unknown(items) else items
        case nodes.Call("tuple", [nodes.Items(inners)]):
            return [converted(*pair, scope) for pair in zip(as_list(value), inners, strict=False)]
        case nodes.Call("map", [inner]):
            return {key: converted(item, inner, scope) for key, item in as_object(value).items()}
        case nodes.Call("object", [nodes.Pairs(pairs)]):
            attributes = {as_text(evaluate(key, scope)): inner for key, inner in pairs}
            return {
                name: _attribute(as_object(value), name, inner, scope)
                for name, inner in attributes.items()
            }
    return value


def _attribute(given: dict[str, Value], name: str, constraint: Expression, scope: Scope) -> Value:
    value = given.get(name)
    match constraint:
        case nodes.Call("optional", [inner, *default]):
            if value is None and default:
                value = evaluate(default[0], scope)
            return converted(value, inner, scope)
    if name not in given:
        raise Invalid(f"an object lacks the attribute {name[:60]!r} that its variable needs")
    return converted(value, constraint, scope)
