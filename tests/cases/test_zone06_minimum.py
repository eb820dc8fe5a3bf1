import pytest

PREFIX = "SOA_DEFAULT_TTL_MAXIMUM_VALUE_"


@pytest.mark.parametrize(
    ("minimum", "verdict"), [(299, "LOWER"), (300, "OK"), (86400, "OK"), (86401, "HIGHER")]
)
def test_minimum(zone, minimum, verdict):
    run = zone.soa(minimum=minimum).check("ZONE06")
    assert run.tags == {PREFIX + verdict}
    assert run.args(PREFIX + verdict)["minimum"] == minimum


def test_file_and_threshold(zone):
    run = zone.check_file("ZONE06", "--offline", policy="thresholds: {soa_minimum_max: 600}")
    assert run.args(PREFIX + "HIGHER") == {"minimum": 3600, "highest_minimum": 600}
    assert " SOA " in run.source(PREFIX + "HIGHER")


def test_no_soa(zone):
    for host in zone.hosts:
        host.answer("SOA")
    assert zone.check("ZONE06").tags == {"NO_RESPONSE_SOA_QUERY"}
