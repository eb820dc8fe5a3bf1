import dns.dnssec
import pytest

from tests.kit.data import record
from tests.kit.repo import FILE

KEYS = [f"@ DNSKEY 257 3 15 {letter * 43}=" for letter in "AE"]


@pytest.fixture
def propose(world, deployed):
    def propose(*lines):
        deployed.append(FILE, *lines)
        deployed.raise_serial()
        return deployed.installed(*world.flags)

    return propose


@pytest.fixture
def hoster(world):
    return world.zone("hoster.test").ns1


def test_mistyped_name_server(propose, hoster):
    run = propose("@ NS ns1.hostre.test.")
    assert "CHANGE_NEW_NS_NO_ADDRESS" in run.blocking
    assert run.lines("CHANGE_NEW_NS_NO_ADDRESS") == [7]


@pytest.mark.parametrize("owner", ["@", "sub"])
def test_new_server_must_serve_its_zone(propose, hoster, owner):
    run = propose(f"{owner} NS {hoster.name}.")
    assert {f["cause"] or f["tag"] for f in run.findings if f["blocking"]} == {
        "CHANGE_NEW_NS_NOT_SERVING"
    }
    assert run.args("CHANGE_NEW_NS_NOT_SERVING")["reason"] == "it answers REFUSED"


def test_new_delegation_that_is_served(world, propose):
    sub = world.zone("sub.example.test", world.host("ns.sub.example.test"), delegated=False)
    run = propose("sub NS ns.sub", f"ns.sub A {sub.ns1.ip}")
    assert [tag for tag in run.tags if tag.startswith("CHANGE")] == ["CHANGE_DELEGATION_ONE_SERVER"]
    assert not run.blocking


def test_move_is_one_warning_that_says_what_to_update(world, zone, deployed, propose):
    zone.ns2.stop()
    new = world.host("ns3.example.test")
    new.serve(zone)
    deployed.edit(FILE, "ns2.example.test.", "ns3.example.test.")
    deployed.edit(FILE, zone.ns2.ip, new.ip)
    run = propose()
    warned = [
        f for f in run.findings if f["status"] == "new" and f["level"] in ("WARNING", "ERROR")
    ]
    assert [finding["args"]["steps"] for finding in warned] == [
        [f"add ns3.example.test with {new.ip}", "remove ns2.example.test"]
    ]
    assert run.status == 0


def test_new_address_of_a_server_is_asked_and_needs_new_glue(world, zone, deployed, propose):
    new = world.host("ns2.example.test")
    deployed.edit(FILE, zone.ns2.ip, new.ip)
    run = propose()
    assert run.args("CHANGE_NEW_NS_NOT_SERVING")["ns"] == str(new)
    assert "CHANGE_UPDATE_REGISTRAR" not in run.tags
    new.serve(zone)
    assert deployed.check(*world.flags).args("CHANGE_UPDATE_REGISTRAR")["steps"] == [
        f"set the address of ns2.example.test to {new.ip}"
    ]


@pytest.mark.parametrize(("anchored", "blocks"), [([0], True), ([1], False), ([0, 1], False)])
def test_key_that_the_parent_points_at(world, zone, deployed, anchored, blocks):
    for index in anchored:
        ds = dns.dnssec.make_ds(zone.origin, record(KEYS[index])[0], "SHA256")
        zone.parent.add(f"example DS {ds}")
    deployed.append(FILE, *KEYS)
    deployed.commit()
    deployed.edit(FILE, KEYS[0], "")
    run = deployed.installed(*world.flags, "--case", "CHANGE05")
    assert run.blocking == ({"CHANGE_KEY_STILL_NEEDED"} if blocks else set())


def test_new_zone_that_is_not_served_yet(world, zone, deployed):
    head = "$TTL 3600\n@ SOA ns1.example.test. hostmaster 1 14400 3600 1209600 3600\n"
    servers = [f"@ NS {host.name}." for host in zone.hosts]
    deployed.zone(*servers, name="new.test", head=head)
    run = deployed.installed(*world.flags, "--changed")
    assert run.status == 0
    assert run.args("CHANGE_NOT_DEPLOYED") == {"domain": "new.test"}
    assert run.case("BASIC02")["outcome"] == "not_tested"

    deployed.append("zones/new.test.zone", "a CNAME gone")
    assert deployed.check(*world.flags).blocking == {"FILE_DANGLING_TARGET"}


def test_offline_says_that_new_servers_were_not_asked(deployed):
    deployed.append(FILE, "sub NS ns1.hoster.test.")
    case = deployed.offline("CHANGE04").case("CHANGE04", "proposed")
    assert (case["outcome"], case["reason"]) == ("not_tested", "the run is offline")
