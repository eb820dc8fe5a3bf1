import pytest

DOCUMENTATION = "A01_DOCUMENTATION_ADDR"
LOCAL = "A01_LOCAL_USE_ADDR"
OTHER = "A01_ADDR_NOT_GLOBALLY_REACHABLE"
NONE_REACHABLE = "A01_NO_GLOBALLY_REACHABLE_ADDR"


def test_servers_on_loopback(zone):
    run = zone.check("ADDRESS01")
    assert run.tags == {LOCAL, NONE_REACHABLE}
    assert run.args(LOCAL)["ns_list"] == [str(zone.ns1), str(zone.ns2)]
    assert run.one(NONE_REACHABLE)["cause"] == LOCAL


def test_no_servers(world):
    assert world.test("missing.test", "--case", "ADDRESS01").tags == {"A01_NO_NAME_SERVERS_FOUND"}


@pytest.mark.parametrize(
    ("address", "tag"),
    [
        ("A 203.0.113.1", DOCUMENTATION),
        ("AAAA 3fff::1", DOCUMENTATION),
        ("A 100.127.255.255", LOCAL),
        ("AAAA fd00::1", LOCAL),
        ("A 192.0.0.8", OTHER),
        ("A 255.255.255.255", OTHER),
        ("AAAA 2001:1::4", OTHER),
        ("AAAA ::ffff:9.9.9.9", OTHER),
    ],
)
def test_special_address_in_a_file(zone, address, tag):
    zone.replace("ns1 A 9.9.9.1", "ns2 A 9.9.9.2").replace(f"ns2 {address}")
    run = zone.check_file("ADDRESS01", "--offline")
    assert run.faults == {tag}
    assert run.source(tag).endswith(address)


@pytest.mark.parametrize("address", ["A 100.128.0.0", "A 192.0.0.9", "AAAA 2001:1::1"])
def test_public_address_in_a_file(zone, address):
    zone.replace("ns1 A 9.9.9.1", "ns2 A 9.9.9.2").add(f"ns2 {address}")
    run = zone.check_file("ADDRESS01", "--offline")
    assert run.tags == {"A01_GLOBALLY_REACHABLE_ADDR"}
    assert run.case("ADDRESS01", "proposed")["outcome"] == "pass"


def test_file_is_not_blamed_for_glue_that_it_replaces(zone):
    run = zone.replace("ns1 A 9.9.9.1").check_file("ADDRESS01")
    assert run.args("A01_GLOBALLY_REACHABLE_ADDR") == {"ns_list": ["ns1.example.test/9.9.9.1"]}
    assert run.args(LOCAL)["ns_list"] == [str(zone.ns2)]
