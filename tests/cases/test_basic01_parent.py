import dns.rcode
import pytest


def test_delegated_zone(zone):
    run = zone.check("BASIC01")
    assert run.tags == {"B01_CHILD_FOUND", "B01_PARENT_FOUND"}
    assert run.args("B01_PARENT_FOUND") == {
        "domain": "test",
        "ns_list": [str(zone.parent.ns1), str(zone.parent.ns2)],
    }


def test_root(world):
    assert world.root.check("BASIC01").tags == {"B01_CHILD_FOUND", "B01_ROOT_HAS_NO_PARENT"}


def test_undelegated_zone(world):
    zone = world.zone("new.test", delegated=False)
    assert zone.check("BASIC01", *zone.given).tags == {"B01_CHILD_FOUND", "B01_PARENT_DISREGARDED"}


def test_no_delegation(world):
    run = world.zone("new.test", delegated=False).check("BASIC01")
    assert run.blocking == {"B01_NO_CHILD"}


def test_parent_is_found_past_a_name_that_is_no_zone(world):
    run = world.zone("example.co.test").check("BASIC01")
    assert run.args("B01_PARENT_FOUND")["domain"] == "test"
    assert not run.faults


def test_one_parent_server_lacks_the_delegation(world, zone):
    world.tld.ns2.own_copy(world.tld).remove("example")
    run = zone.check("BASIC01")
    assert run.args("B01_INCONSISTENT_DELEGATION")["ns_list"] == [str(world.tld.ns2)]


def test_servers_disagree_about_the_parent(world, zone):
    child = world.zone("child.example.test")
    world.tld.ns2.own_copy(world.tld).remove("example").add("child.example NS ns1.child.example")
    assert "B01_PARENT_UNDETERMINED" in child.check("BASIC01").tags


def test_dead_parent(world, zone):
    world.tld.ns1.stop()
    world.tld.ns2.rcode("SERVFAIL")
    run = zone.check("BASIC01")
    assert run.faults == {"B01_PARENT_NOT_FOUND", "B01_NO_CHILD"}
    assert len(run.all("B01_SERVER_ZONE_ERROR")) == 2


def test_alias(world):
    world.tld.add("alias DNAME one.test.")
    run = world.test("alias.test", "--case", "BASIC01")
    assert run.faults == {"B01_NO_CHILD", "B01_CHILD_IS_ALIAS"}
    assert run.args("B01_CHILD_IS_ALIAS")["domain_target"] == "one.test"

    world.tld.ns2.own_copy(world.tld).replace("alias DNAME two.test.")
    assert "B01_INCONSISTENT_ALIAS" in world.test("alias.test", "--case", "BASIC01").tags


@pytest.mark.parametrize("between", [[], ["b.c.test"]], ids=["parent", "grandparent"])
def test_parent_that_denies_the_empty_names_above_the_zone(world, between):
    for name in between:
        world.zone(name)
    zone = world.zone("a.b.c.test")
    for host in world.tld.hosts:
        for name in {"c.test", "b.c.test"}.difference(between):
            host.edit(lambda query, reply: reply.set_rcode(dns.rcode.NXDOMAIN), name=name)
        host.edit(lambda query, reply: reply.set_rcode(dns.rcode.NXDOMAIN), "DS")
    run = world.test(zone.name, "--case", "BASIC", "DELEGATION07", "DNSSEC11")
    assert (run.status, run.faults) == (0, {"B01_EMPTY_NAME_DENIED"})
    assert world.test("x.c.test", "--case", "BASIC01").faults == {"B01_NO_CHILD"}


def test_address_that_only_the_parent_itself_gives_its_server(world, zone):
    stray = world.host("ns1.test")
    world.tld.ns2.own_copy(world.tld).replace(f"ns1 A {stray.ip}")
    assert "B01_SERVER_ZONE_ERROR" not in zone.check("BASIC01").tags
    assert stray.asked
