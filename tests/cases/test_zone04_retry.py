import pytest

TOO_SHORT = "RETRY_MINIMUM_VALUE_LOWER"


@pytest.mark.parametrize(("retry", "tag"), [(3599, TOO_SHORT), (3600, "RETRY_MINIMUM_VALUE_OK")])
def test_retry(zone, retry, tag):
    run = zone.soa(retry=retry).check("ZONE04")
    assert run.tags == {tag}
    assert run.args(tag) == {"retry": retry, "required_retry": 3600}


def test_file_and_threshold(zone):
    run = zone.check_file("ZONE04", "--offline", policy="thresholds: {soa_retry_min: 2h}")
    assert " SOA " in run.source(TOO_SHORT)


def test_no_soa(zone):
    for host in zone.hosts:
        host.answer("SOA")
    assert zone.check("ZONE04").tags == {"NO_RESPONSE_SOA_QUERY"}
