import pytest


def test_two_servers_without_ipv6(zone):
    run = zone.check("DELEGATION01")
    assert run.tags == {
        f"{tag}_{side}"
        for tag in ("ENOUGH_NS", "ENOUGH_IPV4_NS", "NO_IPV6_NS")
        for side in ("CHILD", "DEL")
    }
    servers = [str(host) for host in zone.hosts]
    assert run.args("ENOUGH_IPV4_NS_DEL") == {"count": 2, "minimum": 2, "ns_list": servers}


def test_one_server_is_one_cause(world):
    run = world.zone("one.test", world.host("ns.one.test")).check("DELEGATION01")
    assert run.args("NOT_ENOUGH_NS_CHILD")["nsname_list"] == ["ns.one.test"]
    for tag in ("NOT_ENOUGH_NS_DEL", "NOT_ENOUGH_IPV4_NS_DEL", "NOT_ENOUGH_IPV4_NS_CHILD"):
        assert run.one(tag)["cause"] == "NOT_ENOUGH_NS_CHILD"


def test_glue_is_counted_apart_from_the_zones_addresses(zone):
    zone.parent.remove("ns2.example")
    assert {"NOT_ENOUGH_IPV4_NS_DEL", "ENOUGH_IPV4_NS_CHILD"} <= zone.check("DELEGATION01").tags


def test_glue_under_the_other_servers_name_still_leads_there(zone):
    zone.parent.remove("ns2.example").add(f"ns1.example A {zone.ns2.ip}")
    assert zone.check("DELEGATION01").args("ENOUGH_IPV4_NS_DEL")["count"] == 2


@pytest.mark.parametrize(
    ("owners", "tag"), [(("ns1", "ns1"), "NOT_ENOUGH_IPV6_NS"), (("ns1", "ns2"), "ENOUGH_IPV6_NS")]
)
def test_names_are_counted_and_not_addresses(zone, owners, tag):
    for number, owner in enumerate(owners, 1):
        for holder in (zone, zone.parent):
            holder.add(f"{owner}.example.test. AAAA 2001:db8::{number}")
    assert {f"{tag}_CHILD", f"{tag}_DEL"} <= zone.check_file("DELEGATION01").tags


def test_no_ipv4(zone):
    for number in (1, 2):
        for holder in (zone, zone.parent):
            name = f"ns{number}.example.test."
            holder.remove(name).add(f"{name} AAAA 2001:db8::{number}")
    assert zone.check_file("DELEGATION01").faults == {"NO_IPV4_NS_CHILD", "NO_IPV4_NS_DEL"}


def test_one_record_offline(zone):
    run = zone.replace("@ NS ns.hoster.test.").check_file("DELEGATION01", "--offline")
    assert run.tags == {"NOT_ENOUGH_NS_CHILD"}
    assert run.source("NOT_ENOUGH_NS_CHILD").endswith("NS ns.hoster.test.")


def test_addresses_are_not_counted_while_some_are_unknown(zone):
    zone.replace("@ NS ns1", "@ NS ns.hoster.test.")
    assert zone.check_file("DELEGATION01", "--offline").tags == {"ENOUGH_NS_CHILD"}
