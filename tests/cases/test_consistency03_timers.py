import pytest

TIMERS = {"refresh": 14400, "retry": 3600, "expire": 1209600, "minimum": 3600}


def test_other_fields_are_no_difference(zone):
    zone.ns2.own_copy(zone).soa(serial=7)
    assert zone.check("CONSISTENCY03").args("ONE_SOA_TIME_PARAMETER_SET") == TIMERS


@pytest.mark.parametrize("timer", TIMERS)
def test_one_timer_differs(zone, timer):
    zone.ns2.own_copy(zone).soa(**{timer: 7})
    run = zone.check("CONSISTENCY03")
    assert run.args("MULTIPLE_SOA_TIME_PARAMETER_SET")["count"] == 2
    assert [finding["args"] for finding in run.all("SOA_TIME_PARAMETER_SET")] == [
        {**TIMERS, "ns_list": [str(zone.ns1)]},
        {**TIMERS, timer: 7, "ns_list": [str(zone.ns2)]},
    ]


@pytest.mark.parametrize(
    ("fault", "tag"),
    [(lambda h: h.stop(), "NO_RESPONSE"), (lambda h: h.answer("SOA"), "NO_RESPONSE_SOA_QUERY")],
)
def test_server_without_an_soa_is_no_difference(zone, fault, tag):
    fault(zone.ns2)
    assert zone.check("CONSISTENCY03").tags == {tag, "ONE_SOA_TIME_PARAMETER_SET"}
