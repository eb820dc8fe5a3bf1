ALIAS = "MNAME_IS_CNAME"
NOT_ALIAS = "MNAME_IS_NOT_CNAME"
NO_ADDRESS = "MNAME_HAS_NO_ADDRESS"


def test_sound(zone):
    assert zone.check("ZONE07").tags == {NOT_ALIAS}


def test_alias(zone):
    run = zone.add("primary CNAME ns1").soa(mname="primary").check("ZONE07")
    assert run.tags == {ALIAS}
    assert run.args(ALIAS)["mname"] == "primary.example.test"


def test_alias_in_another_zone_that_leads_nowhere(world, zone):
    world.tld.add("primary CNAME gone")
    assert zone.soa(mname="primary.test.").check("ZONE07").tags == {ALIAS, NO_ADDRESS}


def test_no_address(zone):
    assert zone.soa(mname="hidden").check("ZONE07").tags == {NOT_ALIAS, NO_ADDRESS}


def test_only_the_primary_itself_must_give_its_address(zone):
    zone.ns2.stop()
    assert zone.check("ZONE07").tags == {NOT_ALIAS}
    assert "MNAME_HAS_NO_ADDRESS" in zone.soa(mname="ns2").check("ZONE07").tags


def test_file_with_an_alias_that_leads_outside(zone):
    zone.add("primary CNAME host.other.test.").soa(mname="primary")
    run = zone.check_file("ZONE07", "--offline")
    assert run.tags == {ALIAS}
    assert " SOA " in run.source(ALIAS)


def test_outside_name_is_not_judged_offline(zone):
    assert zone.soa(mname="host.other.test.").check_file("ZONE07", "--offline").tags == set()


def test_no_soa(zone):
    for host in zone.hosts:
        host.answer("SOA")
    assert zone.check("ZONE07").tags == {"NO_RESPONSE_SOA_QUERY"}
