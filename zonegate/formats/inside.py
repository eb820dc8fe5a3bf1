"""Telling from its name and its addresses that a zone is not on the Internet."""

from zonegate.model.addresses import Use, use_of
from zonegate.model.names import is_within
from zonegate.model.records import ADDRESS_TYPES, Record
from zonegate.model.zone_data import ZoneData

INTERNAL_DOMAINS = (
    "corp", "home", "home.arpa", "internal", "intranet", "lan", "local", "localdomain", "localhost",
    "10.in-addr.arpa", "127.in-addr.arpa", "168.192.in-addr.arpa", "d.f.ip6.arpa",
    *(f"{n}.172.in-addr.arpa" for n in range(16, 32)),
)  # fmt: skip


def why_internal(data: ZoneData) -> str:
    """Empty if nothing says so."""
    if any(is_within(data.name, domain) for domain in INTERNAL_DOMAINS) or "." not in data.name:
        return "no such name is delegated on the Internet"
    servers = [record for ns in data.get(data.name, "NS") for record in data.addresses(ns.target)]
    if servers and private(servers) == servers:
        return "its name servers have private addresses"
    addresses = [r for r in data.of_type(*ADDRESS_TYPES) if not r.text.startswith(("127.", "::1"))]
    return "all its addresses are private" if addresses and private(addresses) == addresses else ""


def private(addresses: list[Record]) -> list[Record]:
    return [record for record in addresses if use_of(record.text) is Use.LOCAL]
