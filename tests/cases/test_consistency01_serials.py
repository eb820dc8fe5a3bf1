import pytest

SAME = {"ONE_SOA_SERIAL", "SOA_SERIAL"}
APART = {"MULTIPLE_SOA_SERIALS", "SOA_SERIAL_VARIATION", "SOA_SERIAL"}
CLOSE = {"MULTIPLE_SOA_SERIALS_OK", "SOA_SERIAL"}


@pytest.mark.parametrize(
    ("first", "second", "accepted", "tags"),
    [
        (7, 7, 0, SAME),
        (7, 8, 0, APART),
        (7, 12, 5, CLOSE),
        (7, 13, 5, APART),
        (2**32 - 1, 1, 2, CLOSE),
        (2**32 - 1, 2, 2, APART),
        (0, 2**31, 2**31 - 1, APART),
    ],
)
def test_serials(zone, first, second, accepted, tags):
    zone.soa(serial=first)
    zone.ns2.own_copy(zone).soa(serial=second)
    assert zone.check("CONSISTENCY01", "--accepted-serial-difference", accepted).tags == tags


def test_oldest_serial_is_found_across_the_wrap(zone):
    zone.soa(serial=3)
    zone.ns2.own_copy(zone).soa(serial=2**32 - 3)
    run = zone.check("CONSISTENCY01")
    expected = {"serial_min": 2**32 - 3, "serial_max": 3, "max_variation": 0}
    assert run.args("SOA_SERIAL_VARIATION") == expected
    assert f"4294967293 from {zone.ns2}" in run.one("MULTIPLE_SOA_SERIALS")["message"]


@pytest.mark.parametrize("case", ["CONSISTENCY01", "CONSISTENCY02", "CONSISTENCY06"])
def test_a_server_without_an_soa_is_no_mismatch(world, zone, case):
    zone.add_server(world.host("ns3.example.test")).answer("SOA")
    zone.ns2.stop()
    run = zone.check(case)
    assert run.args("NO_RESPONSE") == {"ns": str(zone.ns2)}
    assert run.args("NO_RESPONSE_SOA_QUERY") == {"ns": str(zone.hosts[2])}
    assert not run.faults


@pytest.mark.parametrize("side", [{"delegated": False}, {"listed": False}])
def test_servers_of_either_side_are_compared(world, zone, side):
    zone.add_server(world.host("ns3.example.test"), **side).own_copy(zone).soa(serial=1)
    assert zone.check("CONSISTENCY01").tags == APART
