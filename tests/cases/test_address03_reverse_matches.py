from ipaddress import ip_address

MISMATCH = "NAMESERVER_IP_PTR_MISMATCH"


def point(zone, host, *names):
    owner = ip_address(host.ip).reverse_pointer
    zone.world.root.add(*(f"{owner}. PTR {name}." for name in names))


def test_one_matching_name_is_enough(zone):
    point(zone, zone.ns1, "NS1.example.test")
    point(zone, zone.ns2, "other.test", zone.ns2.name)
    assert zone.check("ADDRESS03").tags == {"NAMESERVER_IP_PTR_MATCH"}


def test_address_with_two_server_names(zone):
    zone.add("@ NS ns3", f"ns3 A {zone.ns2.ip}")
    for host in zone.hosts:
        point(zone, host, host.name)
    assert zone.check("ADDRESS03").tags == {"NAMESERVER_IP_PTR_MATCH"}


def test_other_name(zone):
    point(zone, zone.ns1, zone.ns1.name)
    point(zone, zone.ns2, "b.test", "a.test")
    run = zone.check("ADDRESS03")
    assert run.tags == {MISMATCH}
    assert run.args(MISMATCH) == {
        "nsname": zone.ns2.name,
        "ns_ip": zone.ns2.ip,
        "names": ["a.test", "b.test"],
    }
    assert zone.check_file("ADDRESS03").source(MISMATCH).endswith(f"A {zone.ns2.ip}")
    assert zone.check_file("ADDRESS03", "--offline").tags == set()


def test_missing_name_stops_the_case_unless_it_is_named(world, zone):
    point(zone, zone.ns1, "other.test")
    assert zone.check("ADDRESS03").tags == {MISMATCH, "NAMESERVER_IP_WITHOUT_REVERSE"}
    in_full_run = world.test(zone.name).case("ADDRESS03")
    assert in_full_run["reason"] == "a name server address has no reverse name"


def test_reverse_zone_does_not_answer(world, zone):
    world.zone("in-addr.arpa", world.host("ns.reverse.test")).ns1.stop()
    assert zone.check("ADDRESS03").tags == {"NO_RESPONSE_PTR_QUERY"}
