import pytest
from cryptography.hazmat.primitives.asymmetric import ed25519

from tests.kit.signing import Key, sign, sign_zone

TYPES = ("DNSKEY", "SOA", "NS")


@pytest.fixture
def keys(zone):
    """The zone is signed with two algorithms."""
    keys = sign_zone(zone), Key(private=ed25519.Ed25519PrivateKey.generate(), algorithm=15)
    zone.add(f"@ DNSKEY {keys[1].dnskey}")
    for kind in TYPES:
        sign(zone, "@", kind, *keys)
    return keys


def test_both_algorithms_sign(zone, keys):
    assert not zone.check("DNSSEC13").tags


@pytest.mark.parametrize("kind", TYPES)
def test_one_algorithm_does_not_sign(zone, keys, kind):
    sign(zone, "@", kind, keys[0])
    run, tag = zone.check("DNSSEC13"), f"DS13_ALGO_NOT_SIGNED_{kind}"
    assert run.tags == {tag}
    ips = [zone.ns1.ip, zone.ns2.ip]
    assert run.args(tag) == {"algo_num": 15, "algo_mnemo": "ED25519", "ns_ip_list": ips}


def test_unsigned_records_end_the_check(zone, keys):
    sign(zone, "@", "SOA")
    sign(zone, "@", "NS", keys[0])
    assert not zone.check("DNSSEC13").tags


def test_file(zone, keys):
    sign(zone, "@", "NS", keys[0])
    run = zone.check_file("DNSSEC13", "--offline")
    assert " DNSKEY 257 3 15 " in run.source("DS13_ALGO_NOT_SIGNED_NS")
