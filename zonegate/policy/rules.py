"""From the policy's `rules` to the demands that they make, and what can be wrong with one."""

import ipaddress
import re
from collections.abc import Collection, Iterator
from itertools import product
from typing import get_args

from zonegate.model.errors import unknown
from zonegate.model.names import ROOT, Name, labels, lineage, parse_name
from zonegate.model.records import ADDRESS_TYPES, FLATTENED_TYPES, SIGNING_TYPES
from zonegate.model.rules import Network, Rule, Verb, is_pattern
from zonegate.model.settings import ZoneSpec
from zonegate.policy.kinds import Entry

VERBS: tuple[Verb, ...] = get_args(Verb)
NOT_IN_ANSWERS = {*SIGNING_TYPES, "ANY", "AXFR", "IXFR", "OPT", "TYPE0", "NONE"}

_is_one_word = re.compile(r"[^.:*]+").fullmatch
_LOOKS_LIKE_A_NETWORK = re.compile(r"[\d.]+(/\d*)?|[\da-f]*:[\da-f]*:[\da-f:.]*(/\d*)?").fullmatch


def parse_pattern(text: str) -> str:
    """A name as zones have it, in which labels may have the signs of a pattern."""
    if text in ("@", ROOT):
        return text
    try:
        parts = [_parse_label(label) for label in text.lower().removesuffix(".").split(".")]
    except ValueError:
        mend = "write it like www, *.shop, @ or www.example.org."
        raise ValueError(f"{text[:100]!r} is neither a name nor a pattern; {mend}") from None
    return ".".join(parts) + ("." if text.endswith(".") else "")


def _parse_label(label: str) -> str:
    if not is_pattern(label):
        return parse_name(label or "..")
    if not re.fullmatch(r"(?:[a-z\d_/*?-]|\[[!a-z\d_*-]+\])+", label):
        raise ValueError(label)
    return label


def parse_allowed(text: str) -> str | Network:
    if not _LOOKS_LIKE_A_NETWORK(text := text.lower()):
        return text
    try:
        return ipaddress.ip_network(text)
    except ValueError:
        mend = "write its first address and its length, like 192.0.2.0/24 or 2001:db8::/32"
        raise ValueError(f"{text[:100]!r} is not a network; {mend}") from None


def rules_of(entry: Entry) -> Iterator[Rule]:
    verbs = [verb for verb in VERBS if entry.get(verb)]
    for verb, name, rdtype in product(verbs, entry.get("name") or ["*"], entry.get("type") or [""]):
        allowed = entry["allow"] if verb == "allow" else ()
        yield Rule(
            verb,
            name,
            rdtype,
            patterns=tuple(each for each in allowed if isinstance(each, str)),
            networks=tuple(each for each in allowed if not isinstance(each, str)),
            reason=entry.get("reason", ""),
            location=entry.location,
        )


def faults_of(entry: Entry, specs: list[ZoneSpec]) -> Iterator[tuple[str, str]]:
    """Each with its key. A rule that could never apply would pass all that it is meant to stop."""
    if entry.lines.keys().isdisjoint(VERBS):
        yield "", f"a rule needs one of {', '.join(f'`{verb}`' for verb in VERBS)}; add one"
    for other in ("require", "allow"):
        if entry.get("forbid") and entry.get(other):
            yield other, f"`forbid` and `{other}` contradict each other; keep one"
    zones = {spec.name for spec in specs}
    known_types = _known_types(specs)
    for rule in rules_of(entry):
        if fault := _name_fault(rule, zones):
            yield "name", f"name: {fault}"
        if fault := _type_fault(rule.type, known_types):
            yield "type", f"type: {fault}"
        elif rule.networks and rule.type not in ("", *ADDRESS_TYPES):
            mend = "list names or patterns, or make the type A or AAAA"
            yield "allow", f"allow: a {rule.type} record holds no address; {mend}"
        for word in filter(_is_one_word, rule.patterns if rule.type in ADDRESS_TYPES else ()):
            yield "allow", f"allow: {word[:100]!r} is not a network; write one like 192.0.2.0/24"


def _name_fault(rule: Rule, zones: Collection[Name]) -> str | None:
    if not rule.name.endswith("."):
        if any(each in zones for each in lineage(rule.name) if labels(each)[1:]):
            return f"the zone's name would be added to {rule.name}; end it with a dot"
    elif zones and not any(map(rule.may_apply_to, zones)):
        return f"{rule.name} is in no zone that this rule is for; mend it, or list its zone"
    return None


def _known_types(specs: list[ZoneSpec]) -> set[str]:
    import dns.rdatatype

    standard = {name.replace("_", "-") for name in dns.rdatatype.RdataType.__members__}
    of_providers = {rdtype for spec in specs for rdtype in spec.settings.provider_types}
    return {*standard, *FLATTENED_TYPES, *of_providers} - NOT_IN_ANSWERS


def _type_fault(rdtype: str, known: set[str]) -> str | None:
    if not rdtype or rdtype in known:
        return None
    mend = "write one like A or TXT, or leave the key out for all"
    return unknown("type", rdtype, sorted(known), mend)
