"""The two routes to DNSControl's domains."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from zonegate.formats.dnscontrol.domains import read_domains
from zonegate.formats.dnscontrol.messages import USE_PRINT_IR
from zonegate.formats.programs.building import ignore_comments
from zonegate.formats.programs.located import Text, json_with_lines
from zonegate.formats.programs.sandbox import Parts, Sandbox, failure, lacking
from zonegate.model.records import Location
from zonegate.model.settings import Source
from zonegate.sources.text import decode
from zonegate.sources.tree import Tree, Unreadable

_LISTS = ("records", "nameservers", "unmanaged")
_TYPE = re.compile(r"[A-Z][A-Z0-9_]*").fullmatch
_PRINT_IT = "write it anew with `dnscontrol print-ir --out FILE`"


def read(tree: Tree, source: Source) -> Parts:
    path, top = source.path, Location(source.path, 1)
    if path.lower().endswith(".json"):
        try:
            return _from_json(decode(tree.read(path)), path)
        except Unreadable as refusal:
            return failure(top, f"{path} {refusal}; {_PRINT_IT}")
    if lacking("quickjs"):
        lack = "JavaScript needs the package quickjs-ng, which has no wheel for this machine"
        return failure(top, f"{lack}; build it with `pip install quickjs-ng`. {USE_PRINT_IR}")
    variables = {name: json.loads(value) for name, value in source.options.variables}
    return _SANDBOX.evaluate(tree, path, {"variables": variables})


def _from_script(answer: dict[str, Any], texts: Mapping[str, str]) -> Parts:
    return read_domains(answer, ignore_comments(texts))


_SANDBOX = Sandbox(f"{__package__}.worker", _from_script)


@lru_cache(maxsize=4)
def _from_json(text: str, path: str) -> Parts:
    try:
        whole = json_with_lines(text, path)
    except json.JSONDecodeError as error:
        return failure(Location(path, error.lineno), f"not valid JSON: {error.msg}; {_PRINT_IT}")
    domains = whole.get("domains") if isinstance(whole, dict) else None
    if not _are_objects(domains) or not all(map(_is_domain, domains or ())):
        return failure(Location(path, 1), f"this is not what `print-ir` gives; {_PRINT_IT}")
    for domain in whole["domains"]:
        for each in (domain, *_lists_of(domain)):
            texts = (each.get(key) for key in ("target", "name", "label_pattern"))
            each["at"] = next((t.at for t in texts if isinstance(t, Text)), Location(path, 1))
    return read_domains({"domains": domains, "is_printed": True}, {})


def _lists_of(domain: dict[str, Any]) -> list[dict[str, Any]]:
    return [each for key in _LISTS for each in domain.get(key) or ()]


def _is_domain(domain: dict[str, Any]) -> bool:
    has_lists = all(_are_objects(domain.get(key) or []) for key in _LISTS)
    if not has_lists or not isinstance(domain.get("name"), str):
        return False
    return all(_TYPE(str(record.get("type"))) for record in domain.get("records") or ())


def _are_objects(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, dict) for each in value)
