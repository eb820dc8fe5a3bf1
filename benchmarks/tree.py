"""The DNS tree that the benchmark serves: 13 root and 13 registry servers, and a hoster's four."""

import subprocess

from tests.kit.data import SOA_TEXT, ZoneData
from tests.kit.host import Host
from tests.kit.listener import Listener

DEAD_ZONE = "one-dead.example"


class CountingHost(Host):
    """Renders each reply once, so that the servers take little of the machine."""

    def __init__(self, name, ip, listener):
        super().__init__(name, ip, listener)
        self.queries = 0
        self._rendered = {}

    def respond(self, wire, via):
        self.queries += 1
        if (wire[2:], via) not in self._rendered:
            self._rendered[wire[2:], via] = super().respond(wire, via)
        return [wire[:2] + reply[2:] for reply in self._rendered[wire[2:], via]]


class Tree:
    def __init__(self, folder, zones, delay):
        self.listener = Listener(port=53, delay=delay)
        self.hosts = []
        roots = self._servers(1, [f"r{n}.root-servers" for n in range(13)])
        registry = self._servers(2, [f"g{n}.nic.example" for n in range(13)])
        hoster = self._servers(3, [f"ns{n}.hoster.example" for n in range(1, 5)])
        dead = self._servers(4, ["ns9.hoster.example"])
        for host in dead:
            host.drop()

        root = _zone(".", roots, None).add(*_addresses(roots + registry))
        tld = _zone("example", registry, root).add(*_addresses(registry + hoster + dead))
        _zone("hoster.example", hoster, tld).add(*_addresses(hoster + dead))
        _zone(DEAD_ZONE, hoster + dead, tld)
        self.names = [_zone(f"zone{n}.example", hoster, tld).name for n in range(zones)]

        self.hints = folder / "root.hints"
        lines = [*_ns_lines(".", roots), *_addresses(roots)]
        self.hints.write_text("".join(f"{line.replace(' ', ' 3600 IN ', 1)}\n" for line in lines))

    @property
    def queries(self):
        return sum(host.queries for host in self.hosts)

    def _servers(self, network, names):
        hosts = []
        for number, name in enumerate(names, 1):
            ipv6 = f"fd00:60:{network}::{number}"
            subprocess.run(["ip", "addr", "add", ipv6, "dev", "lo", "nodad"], check=True)
            hosts += [
                CountingHost(name, ip, self.listener) for ip in (f"127.60.{network}.{number}", ipv6)
            ]
        for host in hosts:
            self.listener.open(host)
        self.hosts += hosts
        return hosts


def _zone(name, hosts, parent):
    zone = ZoneData(name, f"@ SOA {SOA_TEXT}", *_ns_lines("@", hosts)).soa(
        mname=f"{hosts[0].name}."
    )
    if name.endswith(".example"):
        zone.add("@ MX 10 mail", '@ TXT "v=spf1 mx -all"')
        zone.add(*(f"{label} A 127.60.9.1" for label in ("@", "www", "mail")))
    if parent:
        parent.add(*_ns_lines(f"{name}.", hosts))
    for host in hosts:
        host.serve(zone)
    return zone


def _ns_lines(owner, hosts):
    return list(dict.fromkeys(f"{owner} NS {host.name}." for host in hosts))


def _addresses(hosts):
    return [f"{host.name}. {'AAAA' if ':' in host.ip else 'A'} {host.ip}" for host in hosts]
