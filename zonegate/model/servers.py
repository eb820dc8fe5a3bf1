"""Name servers and their addresses."""

import ipaddress
from collections.abc import Iterable
from typing import NamedTuple

from zonegate.model.groups import group
from zonegate.model.names import Name, parse_name

DNS_PORT = 53

Endpoint = tuple[str, int]  # an address and a port


class Server(NamedTuple):
    """One address of a name server. `ip` is empty for a name that was given without one."""

    name: Name
    ip: str = ""
    port: int | None = None  # None stands for the run's default port

    @property
    def version(self) -> int:
        return 6 if ":" in self.ip else 4

    @property
    def address(self) -> str:
        return self.ip if self.port is None else f"{self.ip}@{self.port}"

    def __str__(self) -> str:
        return f"{self.name}/{self.address}" if self.ip else self.name


# Stands for the name servers in a view that is answered from a file.
FILE_SERVER = Server("the zone file")


def unique(servers: Iterable[Server]) -> list[Server]:
    """Without repeats, and in the same order on every run."""
    return sorted(set(servers), key=lambda server: (server.name, server.version, server.address))


def one_family_each(servers: Iterable[Server]) -> list[Server]:
    """A name's IPv6 addresses are taken to be the same machines as its IPv4 ones."""
    by_name = group((server.name, server) for server in servers).values()
    return [s for same in by_name for s in same if s.version == min(o.version for o in same)]


def parse_ip(text: str) -> str:
    try:
        if "%" not in text:
            return str(ipaddress.ip_address(text))
    except ValueError:
        pass
    raise ValueError(f"{text[:100]!r} is not an IP address; write it like 192.0.2.1 or 2001:db8::1")


def parse_port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 5 and 0 < int(text) < 65536):
        raise ValueError(f"{text[:100]!r} is not a port; use a number from 1 to 65535")
    return int(text)


def parse_server(text: str) -> Server:
    """Read NAME[/IP[@PORT]]."""
    name, slash, address = text.strip().partition("/")
    if ":" in name or name.partition("@")[0].replace(".", "").isdigit():
        raise ValueError(f"{text[:100]!r} lacks the server's name; write NAME/IP or NAME/IP@PORT")
    if not slash:
        return Server(parse_name(name))
    ip, at, port = address.partition("@")
    return Server(parse_name(name), parse_ip(ip), parse_port(port) if at else None)
