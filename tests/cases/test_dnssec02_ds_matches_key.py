import base64

import dns.dnssec
import pytest

from tests.kit.signing import Key, set_ds, sign, sign_zone

NO_KEY = "DS02_NO_DNSKEY_FOR_DS"
NO_KEY_FOR_ANY = "DS02_NO_VALID_DNSKEY_FOR_ANY_DS"
NOT_SIGNED_BY_ANY = "DS02_DNSKEY_NOT_SIGNED_BY_ANY_DS"
MISMATCH = "DS02_NO_MATCH_DS_DNSKEY"


@pytest.mark.parametrize("digest", ["SHA1", "SHA256", "SHA384"])
def test_sound_chain(zone, digest):
    set_ds(zone, sign_zone(zone).ds(zone, digest))
    assert not zone.check("DNSSEC02").tags


def test_no_ds(zone):
    sign_zone(zone, anchored=False)
    assert not zone.check("DNSSEC02").tags


def test_ds_for_a_key_that_is_gone(zone):
    key, old = sign_zone(zone), Key()
    set_ds(zone, key.ds(zone), old.ds(zone))
    run = zone.check("DNSSEC02")
    assert run.tags == {NO_KEY}
    assert run.args(NO_KEY) == {"keytag": old.tag, "ns_ip_list": [zone.ns1.ip, zone.ns2.ip]}
    set_ds(zone, old.ds(zone))
    assert zone.check("DNSSEC02").tags == {NO_KEY, NO_KEY_FOR_ANY}


def test_digest_of_the_wrong_length(zone):
    key = sign_zone(zone)
    set_ds(zone, f"\\# 5 {key.tag:04x}0d02ab")
    assert zone.check("DNSSEC02").tags == {MISMATCH}


def test_given_ds_with_another_algorithm(zone):
    key = sign_zone(zone)
    ds = f"{key.tag},8,2,{key.ds(zone).digest.hex()}"
    assert zone.check("DNSSEC02", *zone.given, "--ds", ds).tags == {MISMATCH}


def test_unknown_digest_type_is_not_compared(zone):
    set_ds(zone, f"{sign_zone(zone).tag} 13 200 abcd")
    assert not zone.check("DNSSEC02").tags


@pytest.mark.parametrize(
    ("flags", "tags"),
    [(256, {"DS02_DNSKEY_NOT_SEP"}), (1, {"DS02_DNSKEY_NOT_FOR_ZONE_SIGNING", NO_KEY_FOR_ANY})],
)
def test_flags(zone, flags, tags):
    sign_zone(zone, Key(flags))
    assert zone.check("DNSSEC02").tags == tags


def test_key_that_does_not_sign_on_one_server(zone):
    sign_zone(zone)
    sign(zone.ns2.own_copy(zone), "@", "DNSKEY", Key())
    run = zone.check("DNSSEC02")
    assert run.tags == {"DS02_NO_MATCHING_DNSKEY_RRSIG", NOT_SIGNED_BY_ANY}
    assert run.args(NOT_SIGNED_BY_ANY) == {"ns_ip_list": [zone.ns2.ip]}


def test_wrong_signature(zone):
    sign(zone, "@", "DNSKEY", sign_zone(zone), change={"signature": bytes(64)})
    assert zone.check("DNSSEC02").tags == {
        "DS02_RRSIG_NOT_VALID_BY_DNSKEY",
        "DS02_NO_MATCHING_DNSKEY_RRSIG",
        NOT_SIGNED_BY_ANY,
    }


def test_unknown_algorithm(zone):
    key = sign_zone(zone)
    odd = key.dnskey.replace(algorithm=17)
    keytag = dns.dnssec.key_id(odd)
    sign(
        zone.add(f"@ DNSKEY {odd}"), "@", "DNSKEY", key, change={"algorithm": 17, "key_tag": keytag}
    )
    set_ds(zone, dns.dnssec.make_ds(zone.origin, odd, "SHA256"))
    run = zone.check("DNSSEC02")
    assert run.tags == {"DS02_ALGO_NOT_SUPPORTED_BY_ZM", NOT_SIGNED_BY_ANY}
    assert run.args("DS02_ALGO_NOT_SUPPORTED_BY_ZM")["algo_mnemo"] == "SM2SM3"


def test_keys_with_the_same_tag(zone):
    key = Key()
    rotated = key.dnskey.key[2:] + key.dnskey.key[:2]  # the tag is a sum of pairs of octets
    sign_zone(zone.add(f"@ DNSKEY 257 3 13 {base64.b64encode(rotated).decode()}"), key)
    assert not zone.check("DNSSEC02").tags


def test_server_that_ignores_dnssec_is_passed_over(zone):
    sign_zone(zone)
    sign(zone.ns2.own_copy(zone), "@", "DNSKEY")
    zone.ns2.edit(lambda query, reply: reply.use_edns(False), "DNSKEY")
    assert not zone.check("DNSSEC02").tags


def test_file(zone):
    set_ds(zone, f"{sign_zone(zone).tag} 13 2 {'ab' * 32}")
    assert " DNSKEY 257 " in zone.check_file("DNSSEC02").source(MISMATCH)
    assert not zone.check_file("DNSSEC02", "--offline").tags


def test_given_ds_replaces_that_of_a_delegated_zone(zone):
    key = sign_zone(zone)
    right, wrong = (str(each.ds(zone)).replace(" ", ",") for each in (key, Key()))
    assert zone.check("DNSSEC02", "--ds", right).tags == set()
    assert "DS02_NO_VALID_DNSKEY_FOR_ANY_DS" in zone.check("DNSSEC02", "--ds", wrong).blocking
