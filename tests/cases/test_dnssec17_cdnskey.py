"""What DNSSEC17 shares with DNSSEC16 is tested with that case."""

import pytest

from tests.kit.signing import Key, sign, sign_zone


@pytest.mark.parametrize(
    ("flags", "tags"),
    [
        (1, {"DS17_CDNSKEY_IS_NON_ZONE"}),
        (256, {"DS17_CDNSKEY_IS_NON_SEP", "DS17_CDNSKEY_MATCHES_NO_DNSKEY"}),
    ],
)
def test_flags_are_judged_without_the_dnskey(zone, flags, tags):
    sign_zone(zone.add(f"@ CDNSKEY {Key(flags).dnskey}"))
    assert zone.check("DNSSEC17").tags == tags


def test_published_key_without_the_sep_flag(zone):
    key = sign_zone(zone, Key(256))
    sign(zone.add(f"@ CDNSKEY {key.dnskey}"), "@", "CDNSKEY", key)
    run = zone.check_file("DNSSEC17", "--offline")
    assert run.tags == {"DS17_CDNSKEY_IS_NON_SEP"}
    assert " CDNSKEY 256 " in run.source("DS17_CDNSKEY_IS_NON_SEP")
