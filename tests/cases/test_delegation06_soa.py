def test_error_code_is_not_judged(zone):
    zone.ns2.rcode("REFUSED")
    assert zone.check("DELEGATION06").tags == {"SOA_EXISTS"}


def test_empty_answer(zone):
    zone.ns2.answer("SOA")
    run = zone.check("DELEGATION06")
    assert run.tags == {"SOA_NOT_EXISTS"}
    assert run.args("SOA_NOT_EXISTS") == {"ns": str(zone.ns2)}
