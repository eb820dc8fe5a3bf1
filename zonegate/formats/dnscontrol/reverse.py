"""The names of reverse zones, and of the addresses in them."""

import ipaddress
import re
from contextlib import suppress

from zonegate.model.names import Name, is_within, labels, parent_of

_CLASSLESS = re.compile(r"(\d{1,3})[/-](\d{2})")


def reverse_zone(text: str, standard: str) -> Name:
    """Raises ValueError. `standard` is what REVCOMPAT chose, if it was called."""
    network = ipaddress.ip_network(text, strict=standard != "rfc4183")
    step = 8 if network.version == 4 else 4
    whole, rest = divmod(network.prefixlen, step)
    parts = labels(network.network_address.reverse_pointer)
    above, own = parts[-2 - whole :], parts[-3 - whole :][0]
    if not rest:
        return ".".join(above)
    if network.version == 6 or not whole:
        raise ValueError(f"no zone stands for a /{network.prefixlen}")
    sign = "/" if whole == 3 and standard != "rfc4183" else "-"
    return ".".join([f"{own}{sign}{network.prefixlen}", *above])


def pointer_name(written: str, zone: Name) -> Name | None:
    """The whole name, if an address or its reverse name is written. It may lie outside the zone."""
    name = written.lower().removesuffix(".")
    with suppress(ValueError):
        name = ipaddress.ip_address(written).reverse_pointer
    if not name.endswith((".in-addr.arpa", ".ip6.arpa")):
        return None
    classless, above = _CLASSLESS.fullmatch(labels(zone)[0]), parent_of(zone)
    if not classless or is_within(name, zone) or not name.endswith(f".{above}"):
        return name
    own = name.removesuffix(f".{above}")
    first, size, octet = int(classless[1]), 2 ** (-int(classless[2]) % 8), labels(own)[-1]
    is_inside = octet.isdecimal() and len(octet) < 4 and first <= int(octet) < first + size
    return f"{own}.{zone}" if is_inside else name
