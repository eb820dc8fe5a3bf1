import pytest

from tests.kit.signing import DAY, sign, sign_zone


def test_sound_signatures(zone):
    sign_zone(zone)
    run = zone.check("DNSSEC04")
    assert run.tags == {"RRSIG_EXPIRATION", "DURATION_OK"}
    lifetimes = {f["args"]["types"]: f["args"]["duration"] for f in run.all("DURATION_OK")}
    assert lifetimes == {"DNSKEY": 15 * DAY, "SOA": 15 * DAY}


@pytest.mark.parametrize("kind", ["DNSKEY", "SOA"])
@pytest.mark.parametrize(
    ("starts", "ends", "tags"),
    [
        (-DAY, -60, {"RRSIG_EXPIRED"}),
        (-DAY, DAY // 2 - 60, {"REMAINING_SHORT"}),
        (-DAY, 179 * DAY, set()),
        (-DAY, 179 * DAY + 1, {"DURATION_LONG"}),
        (-DAY, 181 * DAY, {"DURATION_LONG", "REMAINING_LONG"}),
        (3 * DAY, 2 * DAY, set()),
    ],
)
def test_times(zone, kind, starts, ends, tags):
    key = sign_zone(zone)
    sign(zone, "@", kind, key, starts=starts, ends=ends)
    run = zone.check("DNSSEC04")
    assert run.faults == tags
    for tag in tags:
        assert run.args(tag).items() >= {"keytag": key.tag, "types": kind}.items()


def test_next_server_stands_in_for_a_silent_one(zone):
    sign(zone, "@", "SOA", sign_zone(zone), ends=60)
    zone.ns1.stop()
    assert zone.check("DNSSEC04").faults == {"REMAINING_SHORT"}


def test_file_and_threshold(zone):
    sign(zone, "@", "SOA", sign_zone(zone), ends=2 * DAY)
    run = zone.check_file("DNSSEC04", policy="thresholds: {signature_remaining_min: 3d}")
    assert " RRSIG SOA " in run.source("REMAINING_SHORT")
