import pytest

TOO_SHORT = "REFRESH_MINIMUM_VALUE_LOWER"


@pytest.mark.parametrize(
    ("refresh", "tag"), [(14399, TOO_SHORT), (14400, "REFRESH_MINIMUM_VALUE_OK")]
)
def test_refresh(zone, refresh, tag):
    run = zone.soa(refresh=refresh).check("ZONE02")
    assert run.tags == {tag}
    assert run.args(tag) == {"refresh": refresh, "required_refresh": 14400}


def test_no_soa(zone):
    for host in zone.hosts:
        host.answer("SOA")
    assert zone.check("ZONE02").tags == {"NO_RESPONSE_SOA_QUERY"}


def test_file_and_threshold(zone):
    run = zone.check_file("ZONE02", policy="thresholds: {soa_refresh_min: 1d}")
    assert " SOA " in run.source(TOO_SHORT)


def test_the_first_server_is_judged(zone):
    zone.ns2.own_copy(zone).soa(refresh=60)
    assert zone.check("ZONE02").faults == set()
    zone.ns1.unset_aa("SOA")
    assert zone.check("ZONE02").args(TOO_SHORT)["refresh"] == 60


def test_delegated_servers_come_first(world, zone):
    unlisted = zone.add_server(world.host("a.example.test"), delegated=False)
    unlisted.own_copy(zone).soa(refresh=60)
    assert zone.check("ZONE02").faults == set()
