import pytest

NO_REVERSE = "NAMESERVER_IP_WITHOUT_REVERSE"
NO_RESPONSE = "NO_RESPONSE_PTR_QUERY"


@pytest.fixture
def reverse(world, zone):
    """The reverse zone, in which only ns1 has a PTR record."""
    reverse = world.zone("0.53.127.in-addr.arpa", world.host("ns.reverse.test"))
    return reverse.add(f"{label(zone.ns1)} PTR any.test.")


def label(host):
    return host.ip.rpartition(".")[2]


def test_every_address_has_one(zone, reverse):
    reverse.add(f"{label(zone.ns2)} CNAME alias", "alias PTR any.test.")
    assert zone.check("ADDRESS02").tags == {"NAMESERVERS_IP_WITH_REVERSE"}


@pytest.mark.parametrize("data", [[], ["TXT none"], ["CNAME missing"]])
def test_one_has_none(zone, reverse, data):
    reverse.add(*(f"{label(zone.ns2)} {each}" for each in data))
    run = zone.check("ADDRESS02")
    assert run.tags == {NO_REVERSE}
    assert run.args(NO_REVERSE) == {"nsname": zone.ns2.name, "ns_ip": zone.ns2.ip}


def test_ipv6(world, zone):
    zone.add_server(world.host("ns3.example.test", "::1"))
    world.root.add("*.in-addr.arpa. PTR any.test.", f"1{'.0' * 31}.ip6.arpa. PTR any.test.")
    assert zone.check("ADDRESS02").tags == {"NAMESERVERS_IP_WITH_REVERSE"}


@pytest.mark.parametrize("fault", [lambda host: host.stop(), lambda host: host.rcode("SERVFAIL")])
def test_reverse_zone_does_not_work(zone, reverse, fault):
    fault(reverse.ns1)
    run = zone.check("ADDRESS02")
    assert run.tags == {NO_RESPONSE}
    assert run.all(NO_RESPONSE)[0]["args"]["domain"] == f"{label(zone.ns1)}.{reverse.name}"


def test_two_aliases_at_one_name_are_not_followed(zone, reverse):
    reverse.add(*(f"{label(zone.ns2)} CNAME {target}" for target in "ab"), "a PTR any.test.")
    assert zone.check("ADDRESS02").tags == {NO_RESPONSE}


def test_file(zone, reverse):
    assert zone.check_file("ADDRESS02").source(NO_REVERSE).endswith(f"A {zone.ns2.ip}")
    assert zone.check_file("ADDRESS02", "--offline").tags == set()
