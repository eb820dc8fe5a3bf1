AT_SIGN = "RNAME_MISUSED_AT_SIGN"


def test_sound(zone):
    assert zone.check("SYNTAX05").tags == {"RNAME_NO_AT_SIGN"}


def test_at_sign(zone):
    run = zone.soa(rname="jo@example.test.").check("SYNTAX05")
    assert run.tags == {AT_SIGN}
    assert run.args(AT_SIGN) == {"rname": "jo@example.test"}


def test_answer_without_authority_will_do(zone):
    for host in zone.soa(rname="jo@example.test.").hosts:
        host.unset_aa("SOA")
    assert zone.check("SYNTAX05").tags == {AT_SIGN}


def test_file(zone):
    run = zone.soa(rname="jo@example.test.").check_file("SYNTAX05", "--offline")
    assert " SOA " in run.source(AT_SIGN)


def test_no_soa(zone):
    for host in zone.hosts:
        host.answer("SOA")
    assert zone.check("SYNTAX05").tags == {"NO_RESPONSE_SOA_QUERY"}
