import pytest

STRAY = "MNAME_NON_ALLOWED_CHARS"


@pytest.mark.parametrize(
    ("name", "tag"),
    [
        ("xn--caf-dma.test", "MNAME_SYNTAX_OK"),
        ("a\\046b.test", STRAY),
        ("192.0.2.1", "MNAME_NUMERIC_TLD"),
        ("ns--1.test", "MNAME_DISCOURAGED_DOUBLE_DASH"),
    ],
)
def test_name(zone, name, tag):
    run = zone.soa(mname=f"{name}.").check("SYNTAX07")
    assert run.tags == {tag}
    assert run.args(tag)["domain"] == name


def test_file(zone):
    assert " SOA " in zone.soa(mname="ns_1").check_file("SYNTAX07", "--offline").source(STRAY)


def test_no_soa(zone):
    for host in zone.hosts:
        host.answer("SOA")
    assert zone.check("SYNTAX07").tags == {"NO_RESPONSE_SOA_QUERY"}
