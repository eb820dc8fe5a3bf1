"""One cause is one entry in a report, and JSON keeps every finding."""

import re

import pytest

from tests.kit.running import run
from tests.kit.signing import sign, sign_zone
from tests.kit.world import LOOPBACK_SKIPS


@pytest.fixture
def entries(world, repo):
    repo.policy(f"skip: {LOOPBACK_SKIPS}\nzones: [example.test]")
    return lambda: re.findall(
        r"^  [A-Z]+ ([A-Z\d_]+)", run("check", *world.flags).out, re.MULTILINE
    )


@pytest.mark.parametrize(
    "fault",
    [lambda host: host.stop(), lambda host: host.rcode("REFUSED"), lambda host: host.unset_aa()],
)
@pytest.mark.parametrize("server", [0, 1])
def test_server_that_is_out_of_service(world, zone, repo, entries, fault, server):
    sign_zone(zone)
    before, findings = entries(), repo.check(*world.flags).faults
    fault(zone.hosts[server])
    assert len([tag for tag in entries() if tag not in before]) == 1
    assert len(repo.check(*world.flags).faults - findings) > 1


def test_one_fault_on_eight_addresses(world, zone, entries):
    for number in range(3, 11):
        zone.add_server(world.host(f"ns{number}.example.test")).rcode(
            "NOTIMP", "AAAA", name=zone.name
        )
    assert entries().count("AAAA_UNEXPECTED_RCODE") == 1


def test_expired_signatures(zone, entries):
    key = sign_zone(zone)
    before = entries()
    for kind in ("SOA", "DNSKEY", "NS", "NSEC"):
        sign(zone, "@", kind, key, starts=-9999, ends=-999)
    assert len([tag for tag in entries() if tag not in before]) == 1
