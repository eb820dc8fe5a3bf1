"""Taking the DNS resources out of a plan's JSON. Nothing else of it goes any further."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from zonegate.formats.terraform.providers import RECORDS, ZONES, shapes_zones
from zonegate.model.errors import BadInput

HIDDEN = "zonegate: hidden"  # the key of an object that stands for a value, and says why
AFTER_APPLY, SENSITIVE = "known after apply", "a sensitive value"

Resources = dict[str, dict[str, Any]]  # by address


class Sides(NamedTuple):
    before: Resources
    after: Resources
    blocks: set[str]  # the root module's own, such as `module.mail` and `aws_eip.web`


@lru_cache(maxsize=8)
def read_plan(file: str, text: str) -> Sides:
    mend = "write it with `terraform show -json PLAN`, or `tofu show -json PLAN`"
    try:
        plan = json.loads(text)
        if plan.get("errored"):
            raise BadInput(
                f"{file}: planning failed, so this plan is not whole; mend it, and plan again"
            )
        if plan.keys().isdisjoint(("resource_changes", "planned_values")):
            raise BadInput(f"{file}: this JSON is no plan; {mend}")
        return _sides(plan)
    except json.JSONDecodeError as error:
        raise BadInput(f"{file}:{error.lineno}: not valid JSON; {mend}") from None
    except (AttributeError, LookupError, RecursionError, TypeError, ValueError):
        raise BadInput(f"{file}: this JSON is no plan; {mend}") from None


def _sides(plan: dict[str, Any]) -> Sides:
    state = ((plan.get("prior_state") or {}).get("values") or {}).get("root_module") or {}
    configuration = dict(_configured((plan.get("configuration") or {}).get("root_module") or {}))
    # A plan with -target has no change for the other resources.
    before = {
        each["address"]: _resource(each, each.get("values"), None, each.get("sensitive_values"))
        for each in _in_state(state)
        if shapes_zones(each["type"])
    }
    after, changes = dict(before), plan.get("resource_changes") or ()
    for each in (c for c in changes if shapes_zones(c["type"]) and not c.get("deposed")):
        address, change = each["address"], each["change"]
        for side in (before, after):
            side.pop(each.get("previous_address"), None)
            side.pop(address, None)
        if change.get("before"):
            before[address] = _resource(
                each, change["before"], None, change.get("before_sensitive")
            )
        if change.get("after"):
            unknown, sensitive = change.get("after_unknown"), change.get("after_sensitive")
            after[address] = _resource(each, change["after"], unknown, sensitive)
            after[address]["refers_to"] = list(_zone_references(each, configuration))
        elif "forget" in change["actions"] and address in before:
            after[address] = before[address]
    addresses = (each["address"] for each in (*changes, *_in_state(state)))
    return Sides(before, after, {".".join(without_keys(a).split(".")[:2]) for a in addresses})


def without_keys(address: str) -> str:
    return re.sub(r'\[(?:\d+|"(?:[^"\\]|\\.)*")\]', "", address)


def _in_state(module: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yield from module.get("resources") or ()
    for child in module.get("child_modules") or ():
        yield from _in_state(child)


def _resource(each: dict[str, Any], values: Any, unknown: Any, sensitive: Any) -> dict[str, Any]:
    """A zone's id or name is needed even if it is marked, and an id is never shown."""
    kind, shown = RECORDS.get(each["type"]), _hiding(values or {}, unknown, AFTER_APPLY)
    needed = list(shown) if each["type"] in ZONES else []
    if kind:
        needed = kind.zone.split("|")
    hidden = _hiding(shown, sensitive, SENSITIVE)
    return {
        "type": str(each["type"]),
        "is_data_source": each.get("mode") == "data",
        "values": {key: shown[key] if key in needed else hidden.get(key, hidden) for key in shown},
    }


def _hiding(value: Any, marks: Any, why: str) -> Any:
    if marks is True:
        return {HIDDEN: why}
    if isinstance(marks, dict) and isinstance(value, dict):
        return {key: _hiding(value.get(key), marks.get(key), why) for key in value | marks}
    if isinstance(marks, list) and isinstance(value, list):
        filled = [*marks, *[False] * len(value)]
        return [_hiding(item, mark, why) for item, mark in zip(value, filled, strict=False)]
    return value


def _configured(module: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, dict[str, Any]]]:
    """The blocks of resources and of modules' calls, each with its address without keys."""
    for resource in module.get("resources", ()):
        yield prefix + resource["address"], resource
    for name, call in module.get("module_calls", {}).items():
        yield f"{prefix}module.{name}", call
        yield from _configured(call.get("module", {}), f"{prefix}module.{name}.")


def _zone_references(change: dict[str, Any], blocks: dict[str, Any]) -> Iterator[str]:
    """The addresses that a record's zone is taken from, also through modules' variables."""
    if not (kind := RECORDS.get(change["type"])):
        return
    steps, inputs = without_keys(change["address"]).split("."), kind.zone.split("|")
    while steps:
        expressions = blocks.get(".".join(steps), {}).get("expressions", {})
        found = [
            each for name in inputs for each in expressions.get(name, {}).get("references", ())
        ]
        del steps[-2:]  # which leaves the call of its module
        yield from (".".join([*steps, reference]) for reference in found)
        inputs = [each.removeprefix("var.") for each in found if each.startswith("var.")]
