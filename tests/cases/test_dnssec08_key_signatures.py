import pytest

from tests.kit.signing import DAY, Key, sign, sign_zone

BOGUS = "DS08_RRSIG_NOT_VALID_BY_DNSKEY"


def test_sound_signature(zone):
    sign_zone(zone)
    assert not zone.check("DNSSEC08").tags


@pytest.mark.parametrize(
    ("how", "tag"),
    [
        ({"starts": DAY}, "DS08_DNSKEY_RRSIG_NOT_YET_VALID"),
        ({"ends": -60}, "DS08_DNSKEY_RRSIG_EXPIRED"),
        ({"change": {"algorithm": 17}}, "DS08_ALGO_NOT_SUPPORTED_BY_ZM"),
        ({"change": {"signature": b"short"}}, BOGUS),
    ],
)
def test_bad_signature_on_one_server(zone, how, tag):
    key = sign_zone(zone)
    sign(zone.ns2.own_copy(zone), "@", "DNSKEY", key, **how)
    run = zone.check("DNSSEC08")
    assert run.tags == {tag}
    assert run.args(tag).items() >= {"keytag": key.tag, "ns_ip_list": [zone.ns2.ip]}.items()


def test_signature_by_an_unknown_key(zone):
    sign(zone, "@", "DNSKEY", sign_zone(zone), stranger := Key())
    run = zone.check("DNSSEC08")
    assert run.tags == {"DS08_NO_MATCHING_DNSKEY"}
    assert run.args("DS08_NO_MATCHING_DNSKEY")["keytag"] == stranger.tag


def test_no_signature(zone):
    sign_zone(zone)
    sign(zone, "@", "DNSKEY")
    assert zone.check("DNSSEC08").tags == {"DS08_MISSING_RRSIG_IN_RESPONSE"}


def test_server_without_keys_is_passed_over(zone):
    zone.ns2.own_copy(zone)
    sign_zone(zone)
    assert not zone.check("DNSSEC08").tags


def test_file_changed_after_signing(zone):
    sign_zone(zone)
    zone.add(f"@ DNSKEY {Key().dnskey}")
    assert " RRSIG DNSKEY " in zone.check_file("DNSSEC08", "--offline").source(BOGUS)


def test_flood_of_signatures_is_not_verified(zone):
    sign(zone, "@", "DNSKEY", *[sign_zone(zone)] * 51)
    assert "50 signatures" in zone.check("DNSSEC08").case("DNSSEC08")["reason"]
