from tests.kit.data import SOA_TEXT


def test_one(zone):
    assert zone.check("ZONE10").tags == {"ONE_SOA"}


def test_two(zone):
    zone.ns2.answer("SOA", f"@ SOA {SOA_TEXT}", "@ SOA ns2 hostmaster 1 2 3 4 5")
    run = zone.check("ZONE10")
    assert run.tags == {"MULTIPLE_SOA"}
    assert run.args("MULTIPLE_SOA") == {"ns": str(zone.ns2), "count": 2}


def test_of_another_zone(zone):
    zone.ns2.answer("SOA", f"test. SOA {SOA_TEXT}")
    run = zone.check("ZONE10")
    assert run.tags == {"WRONG_SOA"}
    assert run.args("WRONG_SOA") == {"ns": str(zone.ns2), "owner": "test", "name": zone.name}


def test_none(zone):
    zone.ns2.answer("SOA")
    assert zone.check("ZONE10").tags == {"NO_SOA_IN_RESPONSE"}


def test_silence(zone):
    zone.ns2.stop()
    assert zone.check("ZONE10").tags == {"NO_RESPONSE"}
