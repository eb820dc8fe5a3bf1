import pytest

from tests.kit.data import SOA_TEXT


def test_sound_zone(zone):
    assert zone.check("CONNECTIVITY01").tags == set()


@pytest.mark.parametrize("fault", ["stop", "drop"])
def test_silent_server(zone, fault):
    getattr(zone.ns2, fault)()
    run = zone.check("CONNECTIVITY01")
    assert run.tags == {"CN01_NO_RESPONSE_UDP"}
    assert run.args("CN01_NO_RESPONSE_UDP") == {"ns": str(zone.ns2)}


@pytest.mark.parametrize(("kind", "data"), [("SOA", SOA_TEXT), ("NS", "ns1")])
@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda host, kind, _: host.drop(kind), "CN01_NO_RESPONSE_{}_QUERY_UDP"),
        (lambda host, kind, _: host.rcode("REFUSED", kind), "CN01_UNEXPECTED_RCODE_{}_QUERY_UDP"),
        (lambda host, kind, _: host.answer(kind), "CN01_MISSING_{}_RECORD_UDP"),
        (
            lambda host, kind, data: host.answer(kind, f"x {kind} {data}"),
            "CN01_WRONG_{}_RECORD_UDP",
        ),
        (lambda host, kind, _: host.unset_aa(kind), "CN01_{}_RECORD_NOT_AA_UDP"),
    ],
)
def test_one_question_goes_wrong(zone, fault, tag, kind, data):
    fault(zone.ns2, kind, data)
    assert zone.check("CONNECTIVITY01").tags == {tag.format(kind)}
