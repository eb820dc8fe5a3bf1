import pytest

STRAY = "MX_NON_ALLOWED_CHARS"


@pytest.mark.parametrize(
    ("name", "tag"),
    [
        ("Mail-1", "MX_SYNTAX_OK"),
        (".", "MX_SYNTAX_OK"),
        ("mail_1", STRAY),
        ("192.0.2.1.", "MX_NUMERIC_TLD"),
        ("mx--1", "MX_DISCOURAGED_DOUBLE_DASH"),
    ],
)
def test_name(zone, name, tag):
    assert zone.add(f"@ MX 0 {name}").check("SYNTAX08").tags == {tag}


def test_no_mx(zone):
    assert zone.check("SYNTAX08").tags == set()


def test_file(zone):
    run = zone.add("@ MX 10 mail", "@ MX 20 mail_2").check_file("SYNTAX08", "--offline")
    assert " MX 20 " in run.source(STRAY)


def test_no_answer(zone):
    for host in zone.hosts:
        host.rcode("SERVFAIL", "MX")
    assert zone.check("SYNTAX08").tags == {"NO_RESPONSE_MX_QUERY"}
