WRONG_GLUE = "IN_BAILIWICK_ADDR_MISMATCH"


def test_silent_server_is_no_mismatch(zone):
    zone.ns2.stop()
    run = zone.check("CONSISTENCY05")
    assert run.tags == {"ADDRESSES_MATCH", "NO_RESPONSE"}
    assert run.args("NO_RESPONSE") == {"ns": str(zone.ns2)}


def test_stale_glue(zone):
    zone.parent.replace("ns2.example A 127.53.9.9")
    run = zone.check("CONSISTENCY05")
    assert run.tags == {WRONG_GLUE, "EXTRA_ADDRESS_CHILD"}
    assert run.args(WRONG_GLUE)["parent_addresses"] == ["ns2.example.test/127.53.9.9"]
    assert run.args(WRONG_GLUE)["zone_addresses"] == [str(zone.ns2)]
    assert run.args("EXTRA_ADDRESS_CHILD") == {"ns_ip_list": [zone.ns2.ip]}


def test_alias_is_not_followed(zone):
    zone.remove("ns2").add("ns2 CNAME host", f"host A {zone.ns2.ip}")
    assert zone.check("CONSISTENCY05").args(WRONG_GLUE)["zone_addresses"] == []


def test_server_named_in_a_zone_below(world, zone):
    world.zone("sub.example.test")
    zone.add_server(world.host("ns3.sub.example.test"))
    assert zone.check("CONSISTENCY05").tags == {"ADDRESSES_MATCH"}


def test_glue_of_a_server_in_another_zone(world, zone):
    hoster = world.zone("hoster.test")
    zone.add_server(hoster.ns2)
    assert zone.check("CONSISTENCY05").tags == {"ADDRESSES_MATCH"}
    zone.parent.replace(f"ns2.hoster A {hoster.ns1.ip}")
    args = zone.check("CONSISTENCY05").args("OUT_OF_BAILIWICK_ADDR_MISMATCH")
    assert args["zone_addresses"] == [str(hoster.ns2)]


def test_lame(zone):
    zone.ns1.unset_aa()
    zone.ns2.stop()
    assert zone.check("CONSISTENCY05").tags == {"CHILD_ZONE_LAME", "CHILD_NS_FAILED", "NO_RESPONSE"}


def test_glue_is_not_judged_without_an_answer_of_its_type(zone):
    for host in zone.hosts:
        host.rcode("SERVFAIL", "A")
    run = zone.check("CONSISTENCY05")
    assert (run.tags, run.case("CONSISTENCY05")["outcome"]) == ({"CHILD_NS_FAILED"}, "not_tested")


def test_file(zone):
    run = zone.replace("ns2 A 192.0.2.2").check_file("CONSISTENCY05")
    assert run.source(WRONG_GLUE).endswith("A 192.0.2.2")
    assert not zone.check_file("CONSISTENCY05", "--offline").tags
