import pytest

NOT_SHORTER = "REFRESH_LOWER_THAN_RETRY"


@pytest.mark.parametrize(
    ("retry", "tag"), [(14399, "REFRESH_HIGHER_THAN_RETRY"), (14400, NOT_SHORTER)]
)
def test_retry(zone, retry, tag):
    run = zone.soa(retry=retry).check("ZONE03")
    assert run.tags == {tag}
    assert run.args(tag) == {"refresh": 14400, "retry": retry}


def test_file(zone):
    assert " SOA " in zone.soa(retry=20000).check_file("ZONE03", "--offline").source(NOT_SHORTER)


def test_no_soa(zone):
    for host in zone.hosts:
        host.answer("SOA")
    assert zone.check("ZONE03").tags == {"NO_RESPONSE_SOA_QUERY"}
