import pytest


@pytest.fixture
def hidden(world, zone):
    """A primary that is not among the NS records."""
    zone.soa(mname="hidden")
    return zone.add_server(world.host("hidden.example.test"), delegated=False, listed=False)


def test_sound_zone(zone):
    assert zone.check("ZONE01").tags == {"Z01_MNAME_IS_MASTER"}


def test_unlisted_primary(zone, hidden):
    assert zone.check("ZONE01").tags == {"Z01_MNAME_IS_MASTER", "Z01_MNAME_NOT_IN_NS_LIST"}


@pytest.mark.parametrize(
    ("mname", "tag"),
    [
        (".", "Z01_MNAME_IS_DOT"),
        ("localhost.", "Z01_MNAME_IS_LOCALHOST"),
        ("missing", "Z01_MNAME_NOT_RESOLVE"),
        ("loop", "Z01_MNAME_HAS_LOCALHOST_ADDR"),
    ],
)
def test_name_that_leads_to_no_server(zone, mname, tag):
    zone.add("loop A 127.0.0.1").soa(mname=mname)
    assert zone.check("ZONE01").faults == {tag}


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda host: host.stop(), "Z01_MNAME_NO_RESPONSE"),
        (lambda host: host.rcode("REFUSED"), "Z01_MNAME_UNEXPECTED_RCODE"),
        (lambda host: host.answer("SOA"), "Z01_MNAME_MISSING_SOA_RECORD"),
        (lambda host: host.unset_aa(), "Z01_MNAME_NOT_AUTHORITATIVE"),
    ],
)
def test_primary_that_does_not_serve_the_zone(zone, hidden, fault, tag):
    fault(hidden)
    run = zone.check("ZONE01")
    assert run.faults == {tag}
    assert run.one(tag)["level"] == "WARNING"


@pytest.mark.parametrize(
    ("primary", "others", "is_behind"),
    [(5, 6, True), (6, 5, False), (2**32 - 1, 1, True), (1, 2**32 - 1, False)],
)
def test_serial_of_the_primary(zone, hidden, primary, others, is_behind):
    zone.soa(serial=others)
    hidden.own_copy(zone).soa(serial=primary)
    assert zone.check("ZONE01").faults == ({"Z01_MNAME_NOT_MASTER"} if is_behind else set())
