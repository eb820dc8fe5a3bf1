import errno
from collections import Counter
from dataclasses import replace

import dns.flags
import pytest

from tests.kit.running import run
from tests.kit.world import World
from zonegate.cases import catalog
from zonegate.net import sender, sockets, transport


def test_each_question_is_asked_once(world):
    zones = [world.zone("example.test")]
    zones += [world.zone(f"zone{n}.test", *zones[0].hosts) for n in range(3)]
    world.test(*(zone.name for zone in zones), "--timeout", 60)
    for host in (world.root.ns1, world.tld.ns1):
        assert max(Counter(host.asked).values()) == 1


def test_lost_packets_are_sent_again(zone):
    lost = iter([[], []])
    zone.ns2.edit(lambda query, reply: next(lost, None), "SOA")
    assert zone.check("CONNECTIVITY01").tags == set()


def test_truncated_reply_is_fetched_over_tcp(zone):
    def truncate(query, reply):
        reply.answer = []
        reply.flags |= dns.flags.TC

    zone.ns2.edit(truncate, via="udp")
    assert zone.check("CONNECTIVITY01").tags == set()
    assert (zone.name, "SOA", "tcp") in zone.ns2.asked


def test_questions_in_flight_are_capped(world, monkeypatch):
    in_flight, most = Counter(), Counter()
    exchange = transport.Exchange.run

    async def counted(self, *limits):
        in_flight[self._endpoint] += 1
        most[self._endpoint] = max(most[self._endpoint], in_flight[self._endpoint])
        try:
            return await exchange(self, *limits)
        finally:
            in_flight[self._endpoint] -= 1

    monkeypatch.setattr(transport.Exchange, "run", counted)
    monkeypatch.setattr(sender, "IN_FLIGHT_PER_ADDRESS", 2)
    names = [world.zone(f"zone{n}.test", *world.tld.hosts).name for n in range(10)]
    assert world.test(*names, "--case", "CONNECTIVITY01").status == 0
    assert max(most.values()) == 2


def test_questions_share_few_sockets(world, monkeypatch):
    opened, open_socket = Counter(), sockets.open_socket

    def counted(endpoint, kind):
        opened[kind.name] += 1
        return open_socket(endpoint, kind)

    monkeypatch.setattr(sockets, "open_socket", counted)
    names = [world.zone(f"zone{n}.test", *world.tld.hosts).name for n in range(10)]
    assert world.test(*names, "--case", "CONSISTENCY", "ZONE").status == 0
    assert 1 < opened["SOCK_DGRAM"] < 40 < sum(len(host.asked) for host in world.hosts) / 2


def test_name_servers_without_glue_are_resolved(world, zone):
    hosted = world.zone("hosted.other", *zone.hosts)
    served_by = hosted.check("BASIC02").args("B02_AUTH_RESPONSE_SOA")["ns_list"]
    assert served_by == [str(zone.ns1), str(zone.ns2)]


def test_given_name_outside_the_zone_is_resolved(world, zone):
    new = world.zone("new.test", zone.ns1, delegated=False)
    run = new.check("BASIC02", "--ns", zone.ns1.name)
    assert run.args("B02_AUTH_RESPONSE_SOA")["ns_list"] == [str(zone.ns1)]


def test_given_servers_do_not_leak_into_other_zones(world, zone, repo):
    staging = world.host("ns1.example.test")
    staging.own_copy(zone).replace("@ NS ns1", f"ns1 A {staging.ip}").soa(serial=9)
    world.zone("hosted.other", *zone.hosts)
    repo.policy(f"zones: [{{name: example.test, ns: [{staging}]}}, hosted.other]")
    run = repo.check(*world.flags, "--case", "CONSISTENCY01")
    assert [f["args"] for f in run.all("SOA_SERIAL")] == [
        {"serial": 9, "ns_list": [str(staging)]},
        {"serial": 2026010100, "ns_list": [str(zone.ns1), str(zone.ns2)]},
    ]


def test_staging_server_on_another_port(world, tmp_path_factory):
    staging = World(tmp_path_factory.mktemp("staging"))
    try:
        zone = staging.zone("new.test")
        given = [word for host in zone.hosts for word in ("--ns", f"{host}@{staging.port}")]
        run = world.test("new.test", *given, "--case", "CONNECTIVITY01", "ZONE01")
    finally:
        staging.shut_down()
    assert run.tags == {"Z01_MNAME_IS_MASTER"}


@pytest.fixture
def no_ipv6(zone, monkeypatch):
    """A machine that cannot open an IPv6 socket, and a zone with an IPv6 address."""
    open_socket = sockets.open_socket

    def ipv4_only(endpoint, kind):
        if ":" in endpoint[0]:
            raise OSError(errno.EAFNOSUPPORT, "Address family not supported")
        return open_socket(endpoint, kind)

    monkeypatch.setattr(sockets, "open_socket", ipv4_only)
    for holder in (zone, zone.parent):
        holder.add("ns1.example.test. AAAA 2001:db8::1")


def test_missing_ipv6_is_said_once_and_is_no_fault(world, zone, no_ipv6):
    cases = ["--case", "CONNECTIVITY01", "CONSISTENCY01", "--fail-on", "notice"]
    done = run("test", zone.name, *world.flags, *cases)
    assert done.status == 0
    assert done.out.count("IPv6 addresses: this machine has no working IPv6.") == 1
    assert "2001:db8::1" not in done.out


def test_missing_ipv6_is_incomplete_when_it_was_required(zone, no_ipv6):
    assert zone.check("CONNECTIVITY01", "--ipv6").status == 3


@pytest.mark.parametrize("fault", ["stop", "drop"])
def test_blocked_port_is_no_fault_of_the_zones(world, zone, fault):
    for host in world.hosts:
        getattr(host, fault)()
    run = world.test(zone.name, "other.test")
    assert (run.status, run.json["outcome"], run.faults) == (3, "incomplete", set())
    assert run.err.count("A firewall on this network probably blocks port") == 1


def test_no_network_at_all(world, zone, monkeypatch):
    def unreachable(endpoint, kind):
        raise OSError(errno.ENETUNREACH, "Network is unreachable")

    monkeypatch.setattr(sockets, "open_socket", unreachable)
    run = world.test(zone.name)
    assert (run.status, run.faults) == (3, set())
    assert "no network route" in run.err


def test_crash_of_one_case_leaves_the_others_standing(world, zone, monkeypatch):
    async def crash(zone):
        yield 1 / 0

    cases = [replace(c, steps=crash) if c.id == "ZONE01" else c for c in catalog.all_cases()]
    monkeypatch.setattr(catalog, "all_cases", lambda: cases)
    zone.ns2.own_copy(zone).soa(serial=1)
    done = run("test", zone.name, *world.flags, "--case", "ZONE01", "CONSISTENCY01")
    assert done.status == 3
    assert done.first_line.startswith("INCOMPLETE")
    assert "MULTIPLE_SOA_SERIALS" in done.out
    assert "ZONE01 crashed" in done.err
