"""IANA's IPv4 and IPv6 special-purpose address registries (RFC 6890), as of July 2026.

Python's `is_global` is not used, because its tables differ between versions.
"""

import socket
from bisect import bisect_right
from enum import Enum, auto
from functools import cache
from ipaddress import ip_address, ip_network


class Use(Enum):
    DOCUMENTATION = auto()
    LOCAL = auto()
    OTHER = auto()  # any other block that is not registered as globally reachable
    GLOBAL = auto()


# A block is left out if it has the same use as the space around it.
BLOCKS = {
    Use.DOCUMENTATION: (
        "192.0.2.0/24",
        "198.51.100.0/24",
        "203.0.113.0/24",
        "2001:db8::/32",
        "3fff::/20",
    ),
    Use.LOCAL: (
        "10.0.0.0/8",  # private
        "100.64.0.0/10",  # shared, behind a provider's NAT
        "127.0.0.0/8",  # loopback
        "169.254.0.0/16",  # link-local
        "172.16.0.0/12",  # private
        "192.168.0.0/16",  # private
        "::1/128",  # loopback
        "fc00::/7",  # unique local
        "fe80::/10",  # link-local
    ),
    Use.OTHER: (
        "0.0.0.0/8",  # this network
        "192.0.0.0/24",  # IETF protocols
        "192.88.99.0/24",  # 6to4 relays, deprecated
        "198.18.0.0/15",  # benchmarking
        "240.0.0.0/4",  # reserved, and broadcast
        "::/128",  # unspecified
        "::ffff:0:0/96",  # IPv4-mapped
        "64:ff9b:1::/48",  # local translation to IPv4
        "100::/64",  # discard
        "100:0:0:1::/64",  # dummy
        "2001::/23",  # IETF protocols, with Teredo and benchmarking
        "2002::/16",  # 6to4
        "5f00::/16",  # segment routing
    ),
    Use.GLOBAL: (
        "0.0.0.0/0",
        "192.0.0.9/32",  # PCP anycast
        "192.0.0.10/32",  # TURN anycast
        "::/0",
        "2001:1::1/128",  # PCP anycast
        "2001:1::2/128",  # TURN anycast
        "2001:1::3/128",  # DNS-SD registration anycast
        "2001:3::/32",  # AMT
        "2001:4:112::/48",  # AS112
        "2001:20::/28",  # ORCHIDv2
        "2001:30::/28",  # drone identifiers
    ),
}


def use_of(ip: str) -> Use:
    octets = socket.inet_pton(socket.AF_INET6 if ":" in ip else socket.AF_INET, ip)
    starts, uses = _ranges(len(octets))
    return uses[bisect_right(starts, int.from_bytes(octets)) - 1]


@cache
def _ranges(size: int) -> tuple[list[int], list[Use]]:
    """Where the use changes, and to what: a zone may have a hundred thousand addresses."""
    networks = [(ip_network(block), use) for use in BLOCKS for block in BLOCKS[use]]
    blocks = sorted(
        (network.num_addresses, int(network.network_address), use.value)
        for network, use in networks
        if network.max_prefixlen == 8 * size
    )
    starts = sorted({edge % 256**size for count, low, _ in blocks for edge in (low, low + count)})
    return starts, [next(Use(u) for n, low, u in blocks if low <= at < low + n) for at in starts]


def is_public(ip: str) -> bool:
    """Whether a packet to it goes to one host on the Internet, whatever the network translates."""
    address = ip_address(ip)
    is_unicast = not address.is_multicast if address.version == 4 else address.packed[0] >> 5 == 1
    return is_unicast and use_of(ip) is Use.GLOBAL
