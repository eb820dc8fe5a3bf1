"""The rewriting of addresses by tables, and the import of one domain into another."""

import ipaddress
from collections.abc import Iterator
from typing import Any

from zonegate.formats.dnscontrol.types import Declared
from zonegate.formats.master.fields import BadField


def transformed(address: str, table: object) -> list[str]:
    try:
        number = _number(address)
        if isinstance(table, list):
            for rule in table:
                if (low := _number(rule["low"])) <= number <= _number(rule["high"]):
                    bases = [_number(each) + number - low for each in _as_list(rule.get("newBase"))]
                    numbers = bases or list(map(_number, _as_list(rule.get("newIP"))))
                    return [str(ipaddress.IPv4Address(each)) for each in numbers]
    except (ValueError, TypeError, KeyError):
        mend = (
            "give each rule of its table the IPv4 addresses `low`, `high`, and `newBase` or `newIP`"
        )
        raise BadField(f"{address[:60]!r} cannot be transformed; {mend}") from None
    return [address]


def imported(order: Declared, other: Declared, into: Declared) -> Iterator[Declared]:
    """The records that an IMPORT_TRANSFORM makes of the other domain's."""
    taken = {(record["name"], record["type"]) for record in into["records"]}
    ending = f".{order['strip']}" if order.get("strip") else ""
    for record in other["records"]:
        name = _whole(record["name"], record, other).removesuffix(ending)
        is_skipped = record["meta"].get("import_transform_skip") or (name, record["type"]) in taken
        if is_skipped or record["type"] not in ("A", "CNAME"):
            continue
        if record["type"] == "A":
            targets = transformed(str(record["target"]), order["table"])
        else:
            target = _whole(str(record["target"]), record, other).removesuffix(ending)
            targets = [f"{target}.{into['name']}."]
        for target in targets:
            yield order | {"type": record["type"], "name": name, "target": target}


def _whole(written: str, record: Declared, domain: Declared) -> str:
    if written.endswith("."):
        return written[:-1]
    parts = (written if written != "@" else "", record.get("subdomain"), domain["name"])
    return ".".join(filter(None, parts))


def _number(address: Any) -> int:
    return int(ipaddress.IPv4Address(address))


def _as_list(value: Any) -> list[Any]:
    if isinstance(value, list):
        return value
    return [value] if value else []
