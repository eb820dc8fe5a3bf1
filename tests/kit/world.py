"""A DNS tree: a root, the top-level domain `test`, and the zones that a test adds."""

from ipaddress import ip_address

import dns.name

from tests.kit.data import SOA_TEXT, ZoneData
from tests.kit.host import Host
from tests.kit.listener import Listener
from tests.kit.running import run_json

TIMEOUT = 3  # with less, the fake servers fall behind on a busy machine
LOOPBACK_SKIPS = "[ADDRESS, RECORD04]"


class World:
    def __init__(self, folder, **listening):
        self.folder = folder
        self.listener = Listener(**listening)
        self.port = self.listener.port
        self.hosts = []
        self.zones = {}
        self.root = self.zone(".", self.host("a.root"))
        self.tld = self.zone("test")
        self.hints = folder / "root.hints"
        self.hints.write_text(f". NS a.root.\na.root. A {self.root.ns1.ip}\n")

    @property
    def flags(self):
        return ["--hints", str(self.hints), "--port", str(self.port), "--timeout", str(TIMEOUT)]

    def host(self, name, ip=None):
        """A running server that no zone lists yet."""
        ip = ip or str(ip_address("127.53.0.1") + len(self.hosts))
        self.hosts.append(host := Host(name, ip, self.listener))
        self.listener.open(host)
        return host

    def zone(self, name, *hosts, delegated=True):
        """A sound zone: on the given servers, or else on two new ones named inside it."""
        zone = self.zones[dns.name.from_text(name)] = Zone(self, name)
        for host in hosts or (self.host(f"ns1.{name}"), self.host(f"ns2.{name}")):
            zone.add_server(host, delegated=delegated)
        return zone.soa(mname=f"{zone.ns1.name}.")

    def publish(self, host):
        """Put the host's address in the zone that holds its name."""
        holder = self.zone_of(dns.name.from_text(host.name))
        _add_address(holder, host)

    def zone_of(self, name):
        return self.zones[name] if name in self.zones else self.zone_of(name.parent())

    def test(self, *arguments):
        """`zonegate test` in this world."""
        return run_json("test", *self.flags, *arguments)

    def shut_down(self):
        self.listener.shut_down()


class Zone(ZoneData):
    def __init__(self, world, name):
        super().__init__(name, f"@ SOA {SOA_TEXT}")
        self.world = world
        self.hosts = []
        self.parent = None if name == "." else world.zone_of(self.origin.parent())

    @property
    def ns1(self):
        return self.hosts[0]

    @property
    def ns2(self):
        return self.hosts[1]

    @property
    def given(self):
        """The flags that test it as undelegated."""
        return [word for host in self.hosts for word in ("--ns", str(host))]

    def add_server(self, host, *, delegated=True, listed=True):
        """`delegated` puts it in the parent's NS set, and `listed` in the zone's own."""
        self.hosts.append(host)
        host.serve(self)
        self.world.publish(host)
        if listed:
            self.add(f"@ NS {host.name}.")
        if delegated and self.parent:
            self.parent.add(f"{self.origin} NS {host.name}.")
            if dns.name.from_text(host.name).is_subdomain(self.origin):
                _add_address(self.parent, host)
        return host

    def check(self, case, *flags):
        """Run one case, or one family, on the live zone."""
        return self.world.test(self.name, "--case", case, *flags)

    def check_file(self, case, *flags, policy=""):
        """Run it on a file with the zone's records, against the fake parent unless `--offline`."""
        folder = self.world.folder
        (folder / "zone").write_text(self.text())
        entry = f"{{name: '{self.name}', file: zone, live: false}}"
        (folder / "policy.yml").write_text(f"{policy}\nzones: [{entry}]\n")
        flags = ("--policy", folder / "policy.yml", "--case", case, *flags, *self.world.flags)
        return run_json("check", *flags)


def _add_address(zone, host):
    line = f"{host.name}. {'AAAA' if ':' in host.ip else 'A'} {host.ip}"
    known = zone.nodes.get(dns.name.from_text(host.name), [])
    if all(str(each[0]) != host.ip for each in known):
        zone.add(line)
