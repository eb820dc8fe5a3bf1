import pytest

TOO_SHORT = "EXPIRE_MINIMUM_VALUE_LOWER"
BEFORE_REFRESH = "EXPIRE_LOWER_THAN_REFRESH"


@pytest.mark.parametrize(
    ("expire", "refresh", "tags"),
    [
        (604800, 604800, {"EXPIRE_MINIMUM_VALUE_OK"}),
        (604799, 14400, {TOO_SHORT}),
        (604800, 604801, {BEFORE_REFRESH}),
        (3600, 14400, {TOO_SHORT, BEFORE_REFRESH}),
    ],
)
def test_expire(zone, expire, refresh, tags):
    run = zone.soa(expire=expire, refresh=refresh).check("ZONE05")
    assert run.tags == tags
    assert all(run.args(tag)["expire"] == expire for tag in tags)


def test_file_and_threshold(zone):
    run = zone.check_file("ZONE05", "--offline", policy="thresholds: {soa_expire_min: 30d}")
    assert run.args(TOO_SHORT) == {"expire": 1209600, "required_expire": 2592000}
    assert " SOA " in run.source(TOO_SHORT)


def test_no_soa(zone):
    for host in zone.hosts:
        host.answer("SOA")
    assert zone.check("ZONE05").tags == {"NO_RESPONSE_SOA_QUERY"}
