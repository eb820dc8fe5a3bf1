from datetime import UTC, datetime

import pytest

from tests.kit.repo import FILE, SOUND
from zonegate.model.serial import next_serial

TAG = "CHANGE_SERIAL_NOT_INCREASED"


@pytest.mark.parametrize(
    ("old", "new", "blocks"),
    [(5, 5, True), (5, 4, True), (5, 6, False), (2**32 - 1, 1, False), (1, 2**31 + 1, True)],
)
def test_serial_must_rise(repo, old, new, blocks):
    repo.zone(head=SOUND.replace("2026010100", str(old)))
    repo.commit()
    repo.zone("a TXT x", head=SOUND.replace("2026010100", str(new)))
    run = repo.installed("--offline", "--case", "CHANGE01")
    assert (run.status, run.lines(TAG)) == ((1, [2]) if blocks else (0, []))


@pytest.mark.parametrize(
    ("serial", "expected"),
    [
        (2026010100, 2027030401),
        (2027030407, 2027030408),
        (2027030499, 2027030500),
        (20260101, 20270304),
        (1700000000, 1804118400),
        (41, 42),
        (2**32 - 1, 0),
    ],
)
def test_advice_keeps_the_scheme(serial, expected):
    assert next_serial(serial, datetime(2027, 3, 4, tzinfo=UTC)) == expected


def test_comments_order_and_spelling_are_no_change(repo):
    repo.zone("a AAAA 2001:db8::1", "b CNAME www", 'c TXT "x"')
    repo.commit()
    repo.zone("; note", "c IN TXT \\120", "B 1h CNAME WWW.example.test.", "a AAAA 2001:DB8:0::1")
    run = repo.offline("CHANGE")
    assert (run.faults, run.json["zones"][0]["changes"]) == (set(), [])


@pytest.mark.parametrize(("old", "new"), [("www A", "www 60 A"), ("14400", "7200")])
def test_ttl_and_timers_are_a_change(repo, old, new):
    repo.zone()
    repo.commit()
    repo.edit(FILE, old, new)
    assert repo.offline("CHANGE01").blocking == {TAG}


def test_change_through_an_include(repo):
    repo.write("zones/hosts.inc", "a TXT one")
    repo.zone("$INCLUDE hosts.inc")
    repo.commit()
    repo.write("zones/hosts.inc", "a TXT two")
    assert repo.installed("--offline", "--changed").one(TAG)["file"] == FILE


def test_serial_auto(repo):
    repo.policy("serial: auto\nzones: [{files: 'zones/{zone}.zone'}]")
    repo.zone()
    repo.commit()
    repo.zone("a TXT x")
    assert repo.installed("--offline").status == 0


@pytest.fixture
def proposed(deployed):
    deployed.append(FILE, "a 3600 TXT new")
    deployed.raise_serial()
    return deployed


def test_serial_must_be_above_the_served_one(world, zone, proposed):
    zone.soa(serial=2999010100)
    args = proposed.installed(*world.flags).args(TAG)
    assert (args["old_serial"], args["next_serial"]) == (2999010100, 2999010101)


def test_served_serial_of_another_change_is_not_enough(world, zone, proposed):
    zone.add("b TXT other").soa(serial=2026010101)
    assert proposed.check(*world.flags).blocking == {TAG}


def test_run_after_deployment_passes(world, zone, proposed):
    zone.add("a TXT new").soa(serial=2026010101)
    assert proposed.installed(*world.flags).status == 0


@pytest.mark.parametrize(
    ("old", "new", "jumps"),
    [
        (2026010100, 2962010101, True),
        (2026010100, 2099010100, True),
        (20260101, 20990101, True),
        (2026010100, 2027010100, False),
        (2099010100, 2099010101, False),
        (20260101, 2026010200, False),
        (7, 2026010100, False),
        (1700000000, 1800000000, False),
        (3000, 9000, False),
    ],
)
def test_date_that_jumps_years_ahead(repo, old, new, jumps):
    repo.zone()
    repo.edit(FILE, "2026010100", str(old))
    repo.commit()
    repo.edit(FILE, str(old), str(new))
    assert repo.offline().warned == ({"CHANGE_SERIAL_JUMPS_AHEAD"} if jumps else set())
