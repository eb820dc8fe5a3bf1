import pytest

NAMES = ["ns1.example.test", "ns2.example.test"]


def test_order_and_letter_case_are_no_difference(zone):
    zone.ns2.answer("NS", "@ NS NS2", "@ NS ns1")
    assert zone.check("CONSISTENCY04").args("ONE_NS_SET") == {"nsname_list": NAMES}


def test_other_names(zone):
    zone.ns2.answer("NS", "@ NS ns2")
    run = zone.check("CONSISTENCY04")
    assert run.args("MULTIPLE_NS_SET")["count"] == 2
    assert [finding["args"] for finding in run.all("NS_SET")] == [
        {"nsname_list": NAMES, "servers": [str(zone.ns1)]},
        {"nsname_list": NAMES[1:], "servers": [str(zone.ns2)]},
    ]


def test_other_ttl(zone):
    zone.ns2.answer("NS", "@ 60 NS ns1", "@ 60 NS ns2")
    assert zone.check("CONSISTENCY04").faults == {"MULTIPLE_NS_SET"}


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda host: host.stop(), "NO_RESPONSE"),
        (lambda host: host.answer("NS"), "NO_RESPONSE_NS_QUERY"),
        (lambda host: host.unset_aa("NS"), "NO_RESPONSE_NS_QUERY"),
    ],
)
def test_server_without_ns_records_is_no_difference(zone, fault, tag):
    fault(zone.ns2)
    assert zone.check("CONSISTENCY04").tags == {tag, "ONE_NS_SET"}
