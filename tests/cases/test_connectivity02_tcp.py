import pytest

from tests.kit.data import SOA_TEXT


def test_sound_zone(zone):
    assert zone.check("CONNECTIVITY02").tags == set()


def test_server_without_tcp(zone):
    zone.ns2.drop(via="tcp")
    run = zone.check("CONNECTIVITY02")
    assert run.tags == {"CN02_NO_RESPONSE_TCP"}
    assert run.args("CN02_NO_RESPONSE_TCP") == {"ns": str(zone.ns2)}


def test_server_with_only_tcp(zone):
    zone.ns2.drop(via="udp")
    assert zone.check("CONNECTIVITY02").tags == set()


def test_stopped_server_is_one_fault(zone):
    zone.ns2.stop()
    run = zone.check("CONNECTIVITY02", "--case", "CONNECTIVITY01")
    assert run.one("CN02_NO_RESPONSE_TCP")["cause"] == "CN01_NO_RESPONSE_UDP"


@pytest.mark.parametrize(("kind", "data"), [("SOA", SOA_TEXT), ("NS", "ns1")])
@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda host, kind, _: host.drop(kind, via="tcp"), "NO_RESPONSE_{}_QUERY"),
        (lambda host, kind, _: host.rcode("REFUSED", kind, via="tcp"), "UNEXPECTED_RCODE_{}_QUERY"),
        (lambda host, kind, _: host.answer(kind, via="tcp"), "MISSING_{}_RECORD"),
        (
            lambda host, kind, data: host.answer(kind, f"x {kind} {data}", via="tcp"),
            "WRONG_{}_RECORD",
        ),
        (lambda host, kind, _: host.unset_aa(kind, via="tcp"), "{}_RECORD_NOT_AA"),
    ],
)
def test_one_question_goes_wrong(zone, fault, tag, kind, data):
    fault(zone.ns2, kind, data)
    assert zone.check("CONNECTIVITY02").tags == {f"CN02_{tag.format(kind)}_TCP"}
