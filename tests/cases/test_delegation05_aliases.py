def test_no_alias(zone):
    zone.ns2.stop()
    assert zone.check("DELEGATION05").tags == {"NO_NS_CNAME", "NO_RESPONSE"}


def test_alias_in_the_zone(zone):
    run = zone.add("@ NS ns3", "ns3 CNAME ns1").check("DELEGATION05")
    assert run.tags == {"NS_IS_CNAME"}
    assert run.args("NS_IS_CNAME") == {"nsname": "ns3.example.test"}


def test_alias_that_only_the_parent_lists(zone):
    zone.replace("@ NS ns1").remove("ns2").add("ns2 CNAME ns1")
    assert zone.check("DELEGATION05").args("NS_IS_CNAME") == {"nsname": "ns2.example.test"}


def test_alias_in_another_zone(zone):
    zone.parent.add("alias CNAME ns1.example")
    assert zone.add("@ NS alias.test.").check("DELEGATION05").tags == {"NS_IS_CNAME"}


def test_alias_in_a_zone_below(world, zone):
    world.zone("sub.example.test").add("alias CNAME ns1.example.test.")
    assert zone.add("@ NS alias.sub").check("DELEGATION05").tags == {"NS_IS_CNAME"}


def test_error_code(zone):
    zone.ns2.rcode("SERVFAIL", "A", name=zone.ns1.name)
    assert zone.check("DELEGATION05").args("UNEXPECTED_RCODE") == {
        "ns": str(zone.ns2),
        "query_name": zone.ns1.name,
        "rcode": "SERVFAIL",
        "rrtype": "A",
    }


def test_offline_beside_a_server_that_cannot_be_looked_up(zone):
    zone.add("@ NS a.hoster.test.")
    assert not zone.check_file("DELEGATION05", "--offline").tags
    run = zone.add("@ NS ns3", "ns3 CNAME ns1").check_file("DELEGATION05", "--offline")
    assert run.source("NS_IS_CNAME").endswith("NS ns3.example.test.")
