def test_broken_zone_whose_site_opens(world, zone):
    zone.ns1.own_copy(zone).add("www A 192.0.2.1")
    for host in zone.hosts:
        host.rcode("REFUSED", "SOA")
    run = zone.check("BASIC03")
    assert run.args("HAS_A_RECORDS") == {"ns": str(zone.ns1), "domain": "www.example.test"}
    assert run.args("NO_A_RECORDS") == {"ns": str(zone.ns2), "domain": "www.example.test"}
    assert world.test(zone.name).one("HAS_A_RECORDS")["cause"] == "B02_NO_WORKING_NS"


def test_no_server_answers(zone):
    for host in zone.hosts:
        host.stop()
    assert zone.check("BASIC03").tags == {"A_QUERY_NO_RESPONSES", "IPV4_ENABLED"}


def test_working_zone_is_not_asked(world, zone):
    run = world.test(zone.add("www A 192.0.2.1").name)
    assert run.case("BASIC03")["reason"] == "the zone has a working name server"
    assert ("www.example.test", "A", "udp") not in zone.ns2.asked


def test_name_without_room_for_www(world, zone):
    name = ".".join(["a" * 61] * 4) + ".test"
    run = world.test(name, "--case", "BASIC03", *zone.given)
    assert run.case("BASIC03")["outcome"] == "not_tested"


def test_naming_the_family_does_not_blame_a_sound_zone(zone):
    assert zone.add("www A 151.101.1.80").check("BASIC").status == 0
