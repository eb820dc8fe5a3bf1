import pytest

FINE = "RNAME_RFC822_VALID"
INVALID = "RNAME_RFC822_INVALID"
UNREACHABLE = "RNAME_MAIL_DOMAIN_INVALID"
LOCALHOST = "RNAME_MAIL_DOMAIN_LOCALHOST"
ALIAS = "RNAME_MAIL_ILLEGAL_CNAME"


@pytest.mark.parametrize(
    ("rname", "address"),
    [("jo\\.doe+dns", "jo.doe+dns@example.test"), ('\\"jo\\032doe\\"', '"jo doe"@example.test')],
)
def test_valid_address(zone, rname, address):
    run = zone.add("@ MX 10 ns1").soa(rname=rname).check("SYNTAX06")
    assert run.tags == {FINE}
    assert run.args(FINE) == {"rname": address}


@pytest.mark.parametrize(
    "rname", [".", "jo.", "example.test.", "jo@example", "jo\\032doe", "jo\\.", "j\\246", "jo.a,b"]
)
def test_invalid_address(zone, rname):
    assert zone.soa(rname=rname).check("SYNTAX06").tags == {INVALID}


@pytest.mark.parametrize(
    ("records", "tags"),
    [
        (["mail A 192.0.2.1"], {FINE}),
        (["mail CNAME other", "other MX 10 ns1"], {FINE}),
        ([], {UNREACHABLE}),
        (['mail TXT "no address"'], {UNREACHABLE}),
        (["mail MX 0 .", "mail A 192.0.2.1"], {UNREACHABLE}),
        (["mail MX 10 ns1", "mail MX 20 gone"], {UNREACHABLE}),
        (["mail A 127.0.0.1"], {UNREACHABLE, LOCALHOST}),
        (["mail MX 10 mx", "mx A 192.0.2.1", "mx AAAA ::1"], {UNREACHABLE, LOCALHOST}),
        (["mail CNAME ns1"], {UNREACHABLE, ALIAS}),
        (["mail MX 10 mx", "mx CNAME ns1"], {UNREACHABLE, ALIAS}),
    ],
)
def test_mail_domain(zone, records, tags):
    assert zone.add(*records).soa(rname="jo.mail").check("SYNTAX06").tags == tags


def test_every_server_is_judged(zone):
    zone.add("@ MX 10 ns1").ns2.own_copy(zone).soa(rname="jo.gone")
    run = zone.check("SYNTAX06")
    assert run.tags == {UNREACHABLE}
    assert run.args(UNREACHABLE)["domain"] == "gone.example.test"


def test_servers_without_soa(zone):
    zone.ns1.stop()
    zone.ns2.answer("SOA")
    assert zone.check("SYNTAX06").tags == {"NO_RESPONSE", "NO_RESPONSE_SOA_QUERY"}


def test_file(zone):
    run = zone.add("@ MX 10 a.other.test.", "@ MX 20 gone").check_file("SYNTAX06", "--offline")
    assert run.args(UNREACHABLE)["domain"] == "gone.example.test"
    assert " SOA " in run.source(UNREACHABLE)


def test_outside_domain_is_not_judged_offline(zone):
    assert zone.soa(rname="jo.other.test.").check_file("SYNTAX06", "--offline").tags == set()
