"""From a Zonemaster profile to the keys of a policy."""

import json
from collections.abc import Callable, Iterator
from dataclasses import field
from typing import Any

from zonegate.cases.catalog import all_cases
from zonegate.model.classes import dataclass
from zonegate.model.errors import BadInput
from zonegate.model.levels import Level
from zonegate.model.names import parse_name
from zonegate.model.settings import Settings

FAMILIES = (
    "ADDRESS", "BASIC", "CONNECTIVITY", "CONSISTENCY", "DELEGATION", "DNSSEC", "NAMESERVER",
    "SYNTAX", "ZONE",
)  # fmt: skip
ALWAYS_RUN = ("BASIC01", "BASIC02")  # older profiles do not list them
THRESHOLDS = {
    "dnssec04.DURATION_LONG": "signature_lifetime_max",
    "dnssec04.REMAINING_LONG": "signature_remaining_max",
    "dnssec04.REMAINING_SHORT": "signature_remaining_min",
    "zone02.SOA_REFRESH_MINIMUM_VALUE": "soa_refresh_min",
    "zone04.SOA_RETRY_MINIMUM_VALUE": "soa_retry_min",
    "zone05.SOA_EXPIRE_MINIMUM_VALUE": "soa_expire_min",
    "zone06.SOA_DEFAULT_TTL_MAXIMUM_VALUE": "soa_minimum_max",
    "zone06.SOA_DEFAULT_TTL_MINIMUM_VALUE": "soa_minimum_min",
}


@dataclass
class Carried:
    keys: dict[str, Any] = field(default_factory=dict)  # only what differs from our defaults
    left: list[str] = field(default_factory=list)  # what has no counterpart


def carry_over(text: str, path: str) -> Carried:
    try:
        profile = json.loads(text)
        if not isinstance(profile, dict):
            raise BadInput(f"{path}:1: not a Zonemaster profile, which is a JSON object")
        leaves = list(_leaves(profile))
    except (ValueError, RecursionError) as error:
        line, why = getattr(error, "lineno", 1), getattr(error, "msg", "too deep")
        raise BadInput(f"{path}:{line}: not valid JSON ({why}); mend the profile") from None
    carried = Carried()
    for name, value in leaves:
        section, _, rest = name.partition(".")
        try:
            _SECTIONS.get(section, _unknown)(carried, rest, value)
        except ValueError as why:
            carried.left.append(f"{name}: {why}")
    return carried


def _leaves(tree: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from _leaves(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _unknown(carried: Carried, name: str, value: Any) -> None:
    if value:
        raise ValueError("zonegate has no such setting")


def _level(carried: Carried, name: str, value: Any) -> None:
    family, _, tag = name.upper().partition(".")
    level = Level.__members__.get(str(value).upper().rstrip("23"))  # DEBUG2 and DEBUG3
    if level is None:
        raise ValueError(f"{value!r:.30} is not a level")
    having = [case for case in all_cases() if tag in case.tags]
    cases = [case for case in having if case.family == family]
    if not cases and not tag.startswith("TEST_CASE_"):
        raise ValueError("zonegate has no such tag")
    for case in cases:
        if case.tags[tag].level != level:
            key = tag if cases == having else f"{case.id}.{tag}"
            carried.keys.setdefault("severity", {})[key] = level.name.lower()


def _cases(carried: Carried, name: str, value: Any) -> None:
    if not isinstance(value, list):
        raise ValueError("it is not a list")
    wanted = {*ALWAYS_RUN, *(str(word).upper() for word in value)}
    theirs = [case for case in all_cases() if case.family in FAMILIES]
    if enable := [case.id for case in theirs if case.id in wanted and not case.on_by_default]:
        carried.keys["enable"] = enable
    if skip := [case.id for case in theirs if case.id not in wanted and case.on_by_default]:
        carried.keys["skip"] = skip
    if unknown := wanted - {case.id for case in theirs}:
        raise ValueError(f"zonegate has no case {', '.join(sorted(unknown))}")


def _threshold(carried: Carried, name: str, value: Any) -> None:
    if name not in THRESHOLDS or not (str(value).isdecimal() and int(value) < 2**32):
        raise ValueError("zonegate has no such threshold, or this is no number of seconds")
    if int(value) != getattr(Settings().thresholds, THRESHOLDS[name]):
        carried.keys.setdefault("thresholds", {})[THRESHOLDS[name]] = int(value)


def _family(carried: Carried, name: str, value: Any) -> None:
    """`true` only permits a family there, which is `auto` here."""
    if name not in ("ipv4", "ipv6"):
        _unknown(carried, name, value)
    elif not value and carried.keys.get("network"):
        raise ValueError("one address family must stay on")
    elif not value:
        carried.keys["network"] = {name: False}


def _as_database(carried: Carried, name: str, value: Any) -> None:
    if name == "style" and str(value).lower() != "cymru":
        raise ValueError("zonegate asks only Cymru-style databases")
    if name.lower() in ("", "sources.cymru") and value and isinstance(value, list):
        if (source := parse_name(str(value[0]))) != Settings().asn_database:
            carried.keys["asn_database"] = source
        if len(value) > 1:
            raise ValueError("only the first source is used")


_SECTIONS: dict[str, Callable[[Carried, str, Any], None]] = {
    "test_levels": _level,
    "test_cases": _cases,
    "test_cases_vars": _threshold,
    "net": _family,
    "asn_db": _as_database,
    "asnroots": _as_database,
}
