import pytest

from tests.kit.data import SOA_TEXT

SECOND_SOA = "@ SOA other other 1 2 3 4 5"


@pytest.fixture
def reverse(world, zone):
    return world.zone("127.in-addr.arpa", world.root.ns1)


def test_family_is_off_by_default(world, zone):
    assert not [case for case in world.test(zone.name).cases if case["id"].startswith("DOC")]


def test_sound_zone(zone, reverse):
    reverse.add("*.0.53 PTR ns.example.test.")
    run = zone.check("DOC")
    assert run.tags == {"DOC_DELEGATION_COUNTS"}
    assert run.all("DOC_DELEGATION_COUNTS")[0]["args"]["glue_count"] == 2


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda tld: tld.ns2.unset_aa("SOA"), "DOC_PARENT_NOT_AUTHORITATIVE"),
        (lambda tld: tld.ns2.stop(), "DOC_PARENT_NO_SOA"),
        (lambda tld: tld.ns2.own_copy(tld).add(SECOND_SOA), "DOC_PARENT_MULTIPLE_SOA"),
        (lambda tld: tld.ns2.own_copy(tld).soa(serial=1), "DOC_PARENT_SERIALS_DIFFER"),
    ],
)
def test_parent_server(zone, fault, tag):
    fault(zone.parent)
    assert zone.check("DOC01").tags == {tag}


def test_dead_parent_stops_the_later_cases(zone):
    for host in zone.parent.hosts:
        host.stop()
    run = zone.check("DOC")
    assert run.blocking == {"DOC_PARENT_UNAVAILABLE"}
    assert {case["outcome"] for case in run.cases[1:]} == {"not_tested"}


def test_parent_cases_do_not_apply_to_an_undelegated_zone(zone):
    run = zone.check("DOC", *zone.given)
    assert [case["outcome"] for case in run.cases[:4]] == ["not_tested"] * 2 + ["pass"] * 2


def test_delegation_ttls(zone):
    zone.parent.replace("example 60 NS ns1.example", "example 90 NS ns2.example")
    assert zone.check("DOC02").faults == {"DOC_DELEGATION_TTLS_DIFFER"}


def test_delegations_differ(zone):
    zone.parent.ns2.own_copy(zone.parent).replace("example NS ns1.example")
    assert zone.check("DOC02").args("DOC_DELEGATION_NS_DIFFER")["among"] == "referring"


def test_parent_server_that_serves_the_zone_unlisted(zone):
    zone.parent.ns2.serve(zone)
    assert zone.check("DOC02").faults == {"DOC_PARENT_SERVER_NOT_LISTED"}


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda zone: zone.ns2.unset_aa(), "DOC_NOT_AUTHORITATIVE"),
        (lambda zone: zone.ns2.stop(), "DOC_NO_SOA"),
        (lambda zone: zone.ns2.answer("SOA", f"@ SOA {SOA_TEXT}", SECOND_SOA), "DOC_MULTIPLE_SOA"),
        (lambda zone: zone.ns2.own_copy(zone).soa(serial=1), "DOC_SERIALS_DIFFER"),
        (lambda zone: zone.ns2.own_copy(zone).soa(retry=1), "DOC_SOA_DIFFERS"),
    ],
)
def test_soa_of_the_zone(zone, fault, tag):
    fault(zone)
    assert zone.check("DOC03").tags == {tag}


def test_accepted_serial_difference(zone):
    zone.ns2.own_copy(zone).soa(serial=2026010101)
    assert not zone.check("DOC03", "--accepted-serial-difference", 1).tags


def test_ns_ttls(zone):
    zone.replace("@ 60 NS ns1", "@ 90 NS ns2")
    assert zone.check("DOC04").tags == {"DOC_NS_TTLS_DIFFER"}


def test_ns_sets_differ(zone):
    zone.ns2.own_copy(zone).add("@ NS ns3")
    assert zone.check("DOC04").tags == {"DOC_NS_DIFFER"}


def test_zone_leaves_out_a_delegated_server(zone):
    zone.replace("@ NS ns1")
    assert zone.check("DOC04").tags == {"DOC_NS_PARENT_MISMATCH", "DOC_SERVER_NOT_LISTED"}


def test_one_address_of_a_network_is_looked_up_in_reverse(zone, reverse):
    assert zone.check("DOC05").args("DOC_NO_REVERSE") == {"ns": str(zone.ns1)}
