"""Whatever the network does, the verdict is that of a clean run, or says that it is incomplete."""

import asyncio
import itertools
import json
import random
import signal
import socket
import subprocess
import threading
import time

import dns.flags
import dns.message
import pytest

from tests.kit.data import record
from tests.kit.running import INSTALLED, run
from tests.kit.signing import sign_zone
from tests.kit.world import TIMEOUT
from zonegate.model.servers import Server
from zonegate.model.settings import NetworkSettings
from zonegate.net.messages import Question
from zonegate.net.network import Network


def forged(query, **changes):
    """A reply that would draw findings if it were believed."""
    reply = dns.message.make_response(query)
    reply.set_rcode(dns.rcode.REFUSED)
    for name, value in changes.items():
        setattr(reply, name, value)
    return reply


NOISE = {
    "garbage": lambda query, reply: [query.to_wire()[:2] + b"\x84\x00" + b"\xff" * 40, b"", reply],
    "cut short": lambda query, reply: [reply.to_wire()[:-3], reply],
    "duplicate": lambda query, reply: [reply, reply, forged(query)],
    "wrong id": lambda query, reply: [forged(query, id=query.id ^ 1), reply],
    "wrong question": lambda query, reply: [
        forged(query, question=dns.message.make_query("other.test", "A").question),
        reply,
    ],
    "the question itself": lambda query, reply: [query, reply],
}


def verdict(world, zone, *flags):
    return world.test(zone.name, *flags).json


@pytest.mark.parametrize("noise", NOISE)
def test_noise_changes_nothing(world, zone, noise):
    clean = verdict(world, zone)
    for host in world.hosts:
        host.edit(NOISE[noise], via="udp")
    assert verdict(world, zone) == clean


def test_lost_packets_change_nothing(world, zone):
    sign_zone(zone)
    clean, chance = verdict(world, zone), random.Random(5)
    for host in world.hosts:
        host.edit(lambda query, reply: [] if chance.random() < 0.05 else None, via="udp")
    assert [verdict(world, zone) for _ in range(5)] == [clean] * 5


def test_reply_that_comes_after_the_next_try_is_taken(world, zone):
    clean = verdict(world, zone, "--case", "CONNECTIVITY01")
    world.listener.delay = 0.3  # a try waits 0.2 s
    assert (
        verdict(world, zone, "--case", "CONNECTIVITY01", "--timeout", 2)["zones"] == clean["zones"]
    )


def test_reply_from_another_address_is_not_believed(world, zone):
    zone.ns2.stop()
    with (
        socket.socket(type=socket.SOCK_DGRAM) as asked,
        socket.socket(type=socket.SOCK_DGRAM) as other,
    ):
        asked.bind((zone.ns2.ip, world.port))
        other.bind(("127.53.9.9", 0))

        def serve():
            wire, peer = asked.recvfrom(512)
            while wire:
                other.sendto(zone.ns2.respond(wire, "udp")[0], peer)
                wire, peer = asked.recvfrom(512)

        thread = threading.Thread(target=serve)
        thread.start()
        tags = zone.check("CONNECTIVITY01").tags
        other.sendto(b"", (zone.ns2.ip, world.port))
        thread.join()
    assert tags == {"CN01_NO_RESPONSE_UDP"}


@pytest.mark.parametrize(
    "sent", [None, b"", b"\xff\xff\x00"], ids=["stalls", "closes", "ends early"]
)
def test_broken_tcp(world, zone, sent):
    world.listener.break_tcp(zone.ns2, sent)
    assert world.test(zone.name, "--case", "CONNECTIVITY01", "CONNECTIVITY02").faults == {
        "CN02_NO_RESPONSE_TCP"
    }


def test_stall_of_this_process_is_no_timeout_over_tcp(world, zone):
    """As when a large zone's file is being judged while a question is on its way."""

    async def ask_and_stall():
        network = Network(NetworkSettings(port=world.port, timeout=2))
        reply = network.ask(
            Server(zone.ns1.name, zone.ns1.ip), Question(zone.name, "SOA", via="tcp")
        )
        asyncio.get_running_loop().call_later(0.001, time.sleep, 2.1)
        return await reply

    world.listener.delay = 0.05
    assert asyncio.run(ask_and_stall()).rcode == "NOERROR"


def refer(cut, target):
    def change(query, reply):
        reply.flags &= ~dns.flags.AA
        reply.set_rcode(dns.rcode.NOERROR)
        reply.answer, reply.authority = [], [record(f"{cut} NS {target}")]

    return change


@pytest.mark.parametrize("cut", [".", "test.", "loop.test."])
def test_referral_loop(world, zone, cut):
    for host in world.zone("loop.test").hosts:
        host.edit(refer(cut, "ns1.loop.test."))
    assert zone.soa(mname="x.loop.test.").check("ZONE01").faults == {"Z01_MNAME_NOT_RESOLVE"}


def test_cname_loop(world, zone):
    world.zone("other.test").add("b CNAME a.example.test.")
    zone.add("a CNAME b.other.test.").soa(mname="a")
    assert zone.check("ZONE01").faults == {"Z01_MNAME_NOT_RESOLVE"}


def test_glueless_cycle(world):
    for name, other in itertools.permutations("ab"):
        world.tld.add(*(f"{name} NS ns{n}.{other}" for n in range(10)))
    assert "B02_NS_NO_IP_ADDR" in world.test("a.test").blocking
    assert sum(len(host.asked) for host in world.hosts) < 100


def test_hundreds_of_name_servers_are_bounded_work(world, zone):
    for number in range(400):
        zone.add(f"@ NS z{number}", f"z{number} A {zone.ns1.ip}")
    done = world.test(zone.name, "--fail-on", "critical")
    assert (done.status, "only the first 32 name servers" in done.err) == (3, True)
    assert len(zone.ns1.asked) < 300


@pytest.mark.parametrize("undelegated", [False, True])
def test_resolver_on_the_path(world, zone, undelegated):
    def as_a_resolver(query, reply):
        reply.flags = reply.flags & ~dns.flags.AA | dns.flags.RA

    for host in world.hosts:
        host.edit(as_a_resolver)
    done = world.test(zone.name, *zone.given * undelegated)
    assert (done.status, done.blocking) == (3, set())
    assert "intercepts port" in done.err


def lose_packets(world, is_down):
    for host in world.hosts:
        host.edit(lambda query, reply: [] if is_down() else None)


def test_network_that_goes_silent_blames_no_zone(world, zone):
    lose_packets(world, lambda: len(zone.ns1.asked) > 3)
    done = world.test(zone.name, "--timeout", 1)
    assert done.warned <= {"A01_LOCAL_USE_ADDR", "A01_NO_GLOBALLY_REACHABLE_ADDR"}  # loopback
    assert "the network went silent" in done.err


def test_short_outage_changes_nothing(world, zone):
    clean, start = verdict(world, zone), []

    def is_down():
        if len(zone.ns1.asked) > 3 and not start:
            start.append(time.monotonic())
        return bool(start) and time.monotonic() < start[0] + 1.1 * TIMEOUT

    zone.ns1.asked.clear()
    lose_packets(world, is_down)
    assert verdict(world, zone) == clean


def test_servers_that_go_silent_on_a_working_network_are_blamed(world, zone):
    for host in zone.hosts:
        host.drop()
    done = world.test(zone.name, "--timeout", 1)
    assert (done.status, done.causes) == (1, {"B02_NO_WORKING_NS"})


def test_deadline_keeps_what_is_known(world, zone, repo):
    world.zone("slow.test").ns2.drop()
    zone.ns2.own_copy(zone).soa(serial=1)
    repo.policy("network: {deadline: 5}\nzones: [example.test, slow.test]")
    done = repo.check(*world.flags, "--timeout", 300, "--case", "CONSISTENCY01", "CONNECTIVITY01")
    assert (done.status, done.faults) == (3, {"MULTIPLE_SOA_SERIALS", "SOA_SERIAL_VARIATION"})
    assert [zone["outcome"] for zone in done.json["zones"]] == ["pass", "incomplete"]
    assert "the deadline of 5 s has passed" in done.err


@pytest.fixture
def foreground():
    """A background job ignores SIGINT. Its children inherit that, but not a handler."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


def test_ctrl_c(world, zone, tmp_path, foreground):
    waiting = threading.Event()
    zone.ns2.edit(lambda query, reply: waiting.set() or [])
    (tmp_path / "result.json").write_text("{}")
    flags = [*world.flags, "--timeout", "300", "--format", "json", "--output", "result.json"]
    process = subprocess.Popen(
        [INSTALLED, "test", zone.name, *flags], stderr=subprocess.PIPE, text=True
    )
    assert waiting.wait(60)
    process.send_signal(signal.SIGINT)
    assert process.communicate()[1] == "zonegate: interrupted; there is no verdict\n"
    assert (process.returncode, json.loads((tmp_path / "result.json").read_text())) == (130, {})


def test_report_file_is_whole_or_absent(repo, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    repo.zone()
    old = repo.write("out/report.txt", "old")
    monkeypatch.setattr("os.replace", fail)
    assert run("check", "--offline", "--output", old).status == 2
    assert [(file.name, file.read_text()) for file in old.parent.iterdir()] == [
        ("report.txt", "old")
    ]
