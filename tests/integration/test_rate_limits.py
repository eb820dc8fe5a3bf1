"""zonegate is a good guest, and a server that limits its replies is no faulty one."""

import asyncio

import dns.flags
import pytest

from tests.kit.real_servers import real_server
from tests.kit.running import run_json
from zonegate.model.servers import Server
from zonegate.model.settings import NetworkSettings
from zonegate.net import network, sender
from zonegate.net.messages import Question

LIMITS = {
    "nsd": {"options": "rrl-ratelimit: 1\n  rrl-whitelist-ratelimit: 1"},
    "knot": {
        "options": "mod-rrl:\n  - id: low\n    rate-limit: 1\n    slip: 2",
        "zone_options": "    module: mod-rrl/low",
    },
}


@pytest.mark.parametrize("kind", LIMITS)
def test_response_rate_limiting_causes_no_finding(world, tmp_path, kind):
    host = world.host("ns1.example.test", "127.53.1.1")
    zone = world.zone("example.test", host)
    host.stop()

    def findings(folder, runs, **limits):
        place = (tmp_path / folder, host.ip, world.port)
        with real_server(kind, *place, zone.name, zone.text(), **limits):
            flags = [*world.flags, "--timeout", 4]
            return [run_json("test", zone.name, *flags).json["zones"] for _ in range(runs)]

    assert findings("limited", 3, **LIMITS[kind]) == findings("free", 1) * 3
    log = (tmp_path / "limited/log").read_text()
    assert "ratelimit" in log or "rrl" in log.lower(), log


def test_server_that_is_seen_to_limit_is_asked_over_tcp_when_all_tries_are_dropped(zone):
    def truncate(query, reply):
        reply.answer = []
        reply.flags |= dns.flags.TC

    zone.ns2.edit(truncate, "SOA", via="udp")
    zone.ns2.drop("NS", via="udp")
    assert zone.check("CONNECTIVITY01").tags == set()


def test_questions_to_one_address_are_paced(zone, monkeypatch):
    """The waits are read, and not timed: each question waits one step longer than the last."""
    waits = []

    async def note(seconds):
        waits.append(seconds)

    async def ask_many():
        net = network.Network(NetworkSettings(port=zone.world.port))
        server = Server(zone.ns1.name, zone.ns1.ip)
        await asyncio.gather(
            *(net.ask(server, Question(f"n{n}.{zone.name}", "A")) for n in range(9))
        )

    monkeypatch.setattr(sender, "PER_SECOND", 0.001)
    monkeypatch.setattr(sender, "BURST", 6)
    monkeypatch.setattr(sender, "sleep", note)
    asyncio.run(ask_many())
    assert [round(wait, -3) for wait in waits] == [1000, 2000, 3000]
