import pytest

from tests.kit.signing import sign_zone

NUMBERS = {
    "OK": [8, 13, 14, 15, 16, 17, 23],
    "NOT_RECOMMENDED": [10],
    "DEPRECATED": [1, 3, 5, 6, 7, 12],
    "NOT_ZONE_SIGN": [0, 2, 252],
    "PRIVATE": [253, 254],
    "RESERVED": [4, 9, 11, 123, 251, 255],
    "UNASSIGNED": [18, 22, 24, 122],
}


@pytest.mark.parametrize("verdict", NUMBERS)
def test_algorithms(zone, verdict):
    zone.add(*(f"@ DNSKEY 256 3 {number} AAAA" for number in NUMBERS[verdict]))
    run = zone.check("DNSSEC05")
    assert run.tags == {f"DS05_ALGO_{verdict}"}
    assert sorted(finding["args"]["algo_num"] for finding in run.findings) == NUMBERS[verdict]


def test_unsigned(zone):
    assert zone.check("DNSSEC05").tags == {"DS05_ZONE_NO_DNSSEC"}


def test_one_server_without_keys(zone):
    zone.ns2.own_copy(zone)
    key = sign_zone(zone)
    run = zone.check("DNSSEC05")
    assert run.args("DS05_SERVER_NO_DNSSEC") == {"ns_list": [str(zone.ns2)]}
    assert run.args("DS05_ALGO_OK") == {
        "ns_list": [str(zone.ns1)],
        "keytag": key.tag,
        "algo_num": 13,
        "algo_descr": "ECDSA Curve P-256 with SHA-256",
        "algo_mnemo": "ECDSAP256SHA256",
    }


def test_failing_servers_count_only_if_all_fail(zone):
    sign_zone(zone)
    zone.ns1.rcode("SERVFAIL", "DNSKEY")
    assert zone.check("DNSSEC05").tags == {"DS05_ALGO_OK"}
    zone.ns2.unset_aa("DNSKEY")
    assert zone.check("DNSSEC05").tags == {"DS05_NO_RESPONSE"}


def test_file(zone):
    sign_zone(zone.add("@ DNSKEY 256 3 5 AAAA"))
    assert " 256 3 5 " in zone.check_file("DNSSEC05", "--offline").source("DS05_ALGO_DEPRECATED")
