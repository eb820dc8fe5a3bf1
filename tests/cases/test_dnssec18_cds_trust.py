import pytest

from tests.kit.signing import Key, set_ds, sign, sign_zone

CDS, CDNSKEY = "DS18_NO_MATCH_CDS_RRSIG_DS", "DS18_NO_MATCH_CDNSKEY_RRSIG_DS"


@pytest.fixture
def new_key(zone):
    """Published and asked for, in records that the key of the parent's DS signs."""
    key = Key()
    zone.add(f"@ DNSKEY {key.dnskey}", f"@ CDS {key.ds(zone)}", f"@ CDNSKEY {key.dnskey}")
    sign_zone(zone)
    return key


def test_signed_by_the_trusted_key(zone, new_key):
    assert not zone.check("DNSSEC18").tags


@pytest.mark.parametrize(("kind", "tag"), [("CDS", CDS), ("CDNSKEY", CDNSKEY)])
def test_signed_by_the_new_key_only(zone, new_key, kind, tag):
    sign(zone, "@", kind, new_key)
    run = zone.check("DNSSEC18")
    assert run.tags == {tag}
    assert run.args(tag) == {"ns_ip_list": [zone.ns1.ip, zone.ns2.ip]}


def test_no_ds(zone, new_key):
    sign(zone, "@", "CDS", new_key)
    set_ds(zone)
    assert not zone.check("DNSSEC18").tags


def test_given_ds(zone, new_key):
    ds = str(new_key.ds(zone)).replace(" ", ",", 3)
    assert zone.check("DNSSEC18", *zone.given, "--ds", ds).tags == {CDS, CDNSKEY}


def test_silence_is_no_mismatch(zone, new_key):
    zone.ns2.drop("DNSKEY")
    assert not zone.check("DNSSEC18").tags


def test_file(zone, new_key):
    sign(zone, "@", "CDS", new_key)
    assert " IN CDS " in zone.check_file("DNSSEC18").source(CDS)
    assert not zone.check_file("DNSSEC18", "--offline").tags
