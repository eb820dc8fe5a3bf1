from base64 import b64encode

import pytest

from tests.kit.signing import sign_zone


def add_key(zone, algorithm, bits, exponent=b"\3\1\0\1"):
    modulus = (2**bits - 1).to_bytes((bits + 7) // 8)
    zone.add(f"@ DNSKEY 256 3 {algorithm} {b64encode(exponent + modulus).decode()}")
    sign_zone(zone)


@pytest.mark.parametrize(
    ("algorithm", "bits", "tag", "limit"),
    [
        (8, 504, "DNSKEY_TOO_SMALL_FOR_ALGO", {"keysizemin": 512}),
        (10, 1016, "DNSKEY_TOO_SMALL_FOR_ALGO", {"keysizemin": 1024}),
        (8, 0, "DNSKEY_TOO_SMALL_FOR_ALGO", {"keysizemin": 512}),
        (5, 512, "DNSKEY_SMALLER_THAN_REC", {"keysizerec": 2048}),
        (7, 2047, "DNSKEY_SMALLER_THAN_REC", {"keysizerec": 2048}),
        (8, 4104, "DNSKEY_TOO_LARGE_FOR_ALGO", {"keysizemax": 4096}),
    ],
)
def test_wrong_size(zone, algorithm, bits, tag, limit):
    add_key(zone, algorithm, bits)
    run = zone.check("DNSSEC14")
    assert run.tags == {tag}
    assert run.args(tag).items() >= {"algo_num": algorithm, "keysize": bits, **limit}.items()


@pytest.mark.parametrize(("algorithm", "bits"), [(8, 2048), (10, 4096), (1, 256)])
def test_right_size_or_other_algorithm(zone, algorithm, bits):
    add_key(zone, algorithm, bits)
    assert zone.check("DNSSEC14").tags == {"KEY_SIZE_OK"}


def test_long_form_of_the_exponent(zone):
    add_key(zone, 8, 4096, exponent=b"\0\1\0" + b"\1" * 256)
    assert zone.check("DNSSEC14").tags == {"KEY_SIZE_OK"}


def test_silent_server(zone):
    sign_zone(zone)
    zone.ns2.stop()
    assert zone.check("DNSSEC14").tags == {"NO_RESPONSE", "KEY_SIZE_OK"}


def test_server_without_keys(zone):
    sign_zone(zone)
    zone.ns2.answer("DNSKEY")
    run = zone.check("DNSSEC14")
    assert run.tags == {"NO_RESPONSE_DNSKEY"}
    assert run.args("NO_RESPONSE_DNSKEY") == {"ns": str(zone.ns2)}


def test_file(zone):
    add_key(zone, 8, 1024)
    run = zone.check_file("DNSSEC14", "--offline")
    assert " DNSKEY 256 3 8 " in run.source("DNSKEY_SMALLER_THAN_REC")
