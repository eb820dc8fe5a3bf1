from tests.kit.signing import sign, sign_zone

FINE, BROKEN = "EXTRA_PROCESSING_OK", "EXTRA_PROCESSING_BROKEN"


def test_one_server_without_signatures(zone):
    sign_zone(zone)
    sign(zone.ns2.own_copy(zone), "@", "DNSKEY")
    run = zone.check("DNSSEC06")
    assert run.args(FINE) == {"server": str(zone.ns1), "keys": 1, "sigs": 1}
    assert run.args(BROKEN) == {"server": str(zone.ns2), "keys": 1, "sigs": 0}


def test_error_is_left_to_other_cases(zone):
    sign_zone(zone)
    zone.ns2.rcode("SERVFAIL", "DNSKEY")
    assert zone.check("DNSSEC06").tags == {FINE}
