"""IGNORE and its kin: the records that DNSControl leaves to others."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from zonegate.model.elsewhere import Elsewhere
from zonegate.model.names import Name
from zonegate.model.records import Record

MOST_CHOICES = 100

_CHOICE = re.compile(r"\{([^{}]*)\}")


def left_alone(rule: dict[str, Any], zone: Name) -> list[Elsewhere]:
    label, types, target = (
        str(rule.get(key) or "*")[:1000]
        for key in ("label_pattern", "rType_pattern", "target_pattern")
    )
    named = frozenset(types.upper().replace(",", " ").split()) - {"*"}
    return [
        Elsewhere(_whole(name.lower(), zone), named, data, is_kept=True)
        for name in islice(_patterns(label), MOST_CHOICES)
        for data in islice(_patterns(target), MOST_CHOICES)
    ]


def certainly_covers(ignored: Elsewhere, record: Record) -> bool:
    """By the reference, a single star within a pattern does not reach across a dot."""
    pairs = (ignored.names, record.name), (ignored.data, record.text)
    is_as_deep = (p == "*" or "**" in p or p.count(".") == text.count(".") for p, text in pairs)
    return ignored.covers(record) and all(is_as_deep)


def _whole(label: str, zone: Name) -> str:
    return {"@": zone, "*": "*", "**": "*"}.get(label, f"{label}.{zone}")


def _patterns(glob: str) -> Iterator[str]:
    """As fnmatch has them, which knows neither braces nor backslashes."""
    if choice := _CHOICE.search(glob):
        for each in choice[1].split(","):
            yield from _patterns(glob[: choice.start()] + each + glob[choice.end() :])
    else:
        yield re.sub(r"\\(.)", lambda sign: f"[{sign[1]}]" if sign[1] in "*?[" else sign[1], glob)
