def test_distinct(zone):
    assert zone.check("DELEGATION02").tags == {
        "CHILD_DISTINCT_NS_IP",
        "DEL_DISTINCT_NS_IP",
        "DISTINCT_IP_ADDRESS",
    }


def test_same_glue(zone):
    zone.parent.replace(f"ns2.example A {zone.ns1.ip}")
    run = zone.check("DELEGATION02")
    assert run.tags == {"DEL_NS_SAME_IP", "SAME_IP_ADDRESS", "CHILD_DISTINCT_NS_IP"}
    names = [host.name for host in zone.hosts]
    assert run.args("DEL_NS_SAME_IP") == {"ns_ip": zone.ns1.ip, "nsname_list": names}


def test_one_server_under_another_name_in_the_zone(zone):
    zone.replace("@ NS ns1", "@ NS ns3", f"ns3 A {zone.ns2.ip}")
    assert zone.check("DELEGATION02").faults == {"SAME_IP_ADDRESS"}


def test_offline_beside_a_server_that_cannot_be_looked_up(zone):
    zone.replace(f"ns2 A {zone.ns1.ip}").add("@ NS ns.hoster.test.")
    run = zone.check_file("DELEGATION02", "--offline")
    assert run.tags == {"CHILD_NS_SAME_IP"}
    assert run.source("CHILD_NS_SAME_IP").endswith("NS ns2.example.test.")


def test_no_all_clear_while_an_address_is_unknown(zone):
    assert not zone.add("@ NS ns.hoster.test.").check_file("DELEGATION02", "--offline").tags
