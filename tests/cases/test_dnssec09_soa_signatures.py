import pytest

from tests.kit.signing import DAY, Key, sign, sign_zone

BOGUS = "DS09_RRSIG_NOT_VALID_BY_DNSKEY"


def test_sound_signature(zone):
    sign_zone(zone)
    assert not zone.check("DNSSEC09").tags


@pytest.mark.parametrize(
    ("how", "tag"),
    [
        ({"starts": DAY}, "DS09_SOA_RRSIG_NOT_YET_VALID"),
        ({"ends": -60}, "DS09_SOA_RRSIG_EXPIRED"),
        ({"change": {"algorithm": 17}}, "DS09_ALGO_NOT_SUPPORTED_BY_ZM"),
        ({"change": {"signature": b"short"}}, BOGUS),
    ],
)
def test_bad_signature_on_one_server(zone, how, tag):
    key = sign_zone(zone)
    sign(zone.ns2.own_copy(zone), "@", "SOA", key, **how)
    run = zone.check("DNSSEC09")
    assert run.tags == {tag}
    assert run.args(tag).items() >= {"keytag": key.tag, "ns_ip_list": [zone.ns2.ip]}.items()


def test_signature_by_an_unknown_key(zone):
    sign(zone, "@", "SOA", sign_zone(zone), stranger := Key())
    run = zone.check("DNSSEC09")
    assert run.tags == {"DS09_NO_MATCHING_DNSKEY"}
    assert run.args("DS09_NO_MATCHING_DNSKEY")["keytag"] == stranger.tag


def test_no_signature(zone):
    sign_zone(zone)
    sign(zone, "@", "SOA")
    assert zone.check("DNSSEC09").tags == {"DS09_MISSING_RRSIG_IN_RESPONSE"}


def test_server_without_keys_is_passed_over(zone):
    zone.ns2.own_copy(zone)
    sign_zone(zone)
    assert not zone.check("DNSSEC09").tags


def test_file_changed_after_signing(zone):
    sign_zone(zone)
    zone.soa(serial=7)
    assert " RRSIG SOA " in zone.check_file("DNSSEC09", "--offline").source(BOGUS)
