import pytest


def test_one_working_server_is_enough(zone):
    zone.ns2.stop()
    run = zone.check("BASIC02")
    assert run.tags == {"B02_AUTH_RESPONSE_SOA", "IPV4_ENABLED"}
    assert run.args("B02_AUTH_RESPONSE_SOA")["ns_list"] == [str(zone.ns1)]


def test_no_delegation(world):
    assert world.test("missing.test", "--case", "BASIC02").tags == {"B02_NO_DELEGATION"}


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda host: host.stop(), "B02_NS_NO_RESPONSE"),
        (lambda host: host.rcode("REFUSED"), "B02_UNEXPECTED_RCODE"),
        (lambda host: host.unset_aa(), "B02_NS_NOT_AUTH"),
        (lambda host: host.answer("SOA"), "B02_NS_BROKEN"),
    ],
)
def test_no_server_works(zone, fault, tag):
    for host in zone.hosts:
        fault(host)
    run = zone.check("BASIC02")
    assert run.tags == {"B02_NO_WORKING_NS", tag, "IPV4_ENABLED"}
    assert [finding["args"]["ns"] for finding in run.all(tag)] == [str(zone.ns1), str(zone.ns2)]


def test_given_name_inside_the_zone_needs_an_address(zone):
    run = zone.check("BASIC02", "--ns", zone.ns1.name)
    assert run.tags == {"B02_NO_WORKING_NS", "B02_NS_NO_IP_ADDR"}
    assert "NAME/IP" in run.one("B02_NS_NO_IP_ADDR")["advice"]


def test_other_cases_are_not_tested_without_a_working_server(world, zone):
    for host in zone.hosts:
        host.stop()
    run = world.test(zone.name)
    assert run.status == 1
    assert run.case("CONSISTENCY01")["outcome"] == "not_tested"
    assert run.case("CONSISTENCY01")["reason"] == "the zone has no working name server"
