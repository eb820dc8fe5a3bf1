"""DNSSEC16, and the steps that DNSSEC17 shares with it."""

import pytest

from tests.kit.signing import DAY, Key, sign, sign_zone


class Subject:
    """A signed zone, and one of the two types."""

    def __init__(self, zone, number, kind):
        self.zone, self.number, self.kind = zone, number, kind
        self.case = f"DNSSEC{number}"
        self.key = sign_zone(zone)
        self.delete = "@ CDS 0 0 0 00" if kind == "CDS" else "@ CDNSKEY 0 3 0 AA=="

    def request(self, key):
        self.zone.add(f"@ {self.kind} {key.ds(self.zone) if self.kind == 'CDS' else key.dnskey}")

    def sign(self, *keys, **how):
        sign(self.zone, "@", self.kind, *keys, **how)

    def tag(self, pattern):
        return f"DS{self.number}_{pattern.replace('*', self.kind)}"

    def expect(self, *patterns):
        run = self.zone.check(self.case)
        assert run.tags == {self.tag(pattern) for pattern in patterns}
        return run.args(self.tag(patterns[0])) if patterns else None


@pytest.fixture(params=[(16, "CDS"), (17, "CDNSKEY")], ids=["CDS", "CDNSKEY"])
def it(request, zone):
    return Subject(zone, *request.param)


def test_no_request_or_a_sound_one(it):
    it.expect()
    it.request(it.key)
    it.sign(it.key)
    it.expect()


def test_delete(zone, it):
    zone.add(it.delete)
    it.sign(it.key)
    assert it.expect("DELETE_*") == {"ns_ip_list": [zone.ns1.ip, zone.ns2.ip]}
    it.request(it.key)
    it.sign(it.key)
    it.expect("MIXED_DELETE_*")


def test_no_keys(zone, it):
    it.request(it.key)
    zone.remove("@", "DNSKEY")
    it.expect("*_WITHOUT_DNSKEY")


def test_silence_is_not_a_lack_of_keys(zone, it):
    it.request(it.key)
    it.sign(it.key)
    zone.ns2.drop("DNSKEY")
    it.expect()


def test_unpublished_key(it):
    it.request(other := Key())
    it.sign(it.key)
    assert it.expect("*_MATCHES_NO_DNSKEY")["keytag"] == other.tag


def test_key_that_signs_nothing(zone, it):
    it.request(other := Key())
    sign(zone.add(f"@ DNSKEY {other.dnskey}"), "@", "DNSKEY", it.key)
    it.sign(it.key)
    assert it.expect("DNSKEY_NOT_SIGNED_BY_*", "*_NOT_SIGNED_BY_*")["keytag"] == other.tag


def test_unsigned(it):
    it.request(it.key)
    it.expect("*_UNSIGNED", "*_NOT_SIGNED_BY_*")


def test_unknown_signer(it):
    it.request(it.key)
    it.sign(it.key, other := Key())
    assert it.expect("*_SIGNED_BY_UNKNOWN_DNSKEY")["keytag"] == other.tag


@pytest.mark.parametrize(
    "how",
    [{"change": {"signature": bytes(64)}}, {"starts": -2 * DAY, "ends": -DAY}, {"starts": DAY}],
)
def test_invalid_signature(it, how):
    it.request(it.key)
    it.sign(it.key, **how)
    assert it.expect("*_INVALID_RRSIG")["keytag"] == it.key.tag


def test_unsupported_algorithm_is_not_invalid(it):
    it.request(it.key)
    it.sign(it.key, change={"algorithm": 253})
    it.expect()


def test_file(zone, it):
    it.request(Key())
    it.sign(it.key)
    run = zone.check_file(it.case, "--offline")
    assert f" IN {it.kind} " in run.source(it.tag("*_MATCHES_NO_DNSKEY"))


@pytest.mark.parametrize(("flags", "fault"), [(256, "NON_SEP"), (1, "NON_ZONE")])
def test_flags_of_the_named_key(zone, flags, fault):
    key, other = sign_zone(zone), Key(flags)
    zone.add(f"@ DNSKEY {other.dnskey}", f"@ CDS {other.ds(zone)}")
    for kind in ("DNSKEY", "CDS"):
        sign(zone, "@", kind, key, *([other] if flags == 256 else []))
    assert zone.check("DNSSEC16").tags == {f"DS16_CDS_MATCHES_{fault}_DNSKEY"}


def test_digest_of_the_wrong_length(zone):
    key = sign_zone(zone)
    zone.add(f"@ CDS {key.ds(zone)}", rf"@ CDS \# 5 {key.tag ^ 1:04x}0d02ff")
    sign(zone, "@", "CDS", key)
    assert zone.check("DNSSEC16").tags == {"DS16_CDS_MATCHES_NO_DNSKEY"}
