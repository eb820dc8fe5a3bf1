from zonegate.cases.steps import MOST_MAIL_SERVERS

ALIAS = "MX_RECORD_IS_CNAME"
NOT_ALIAS = "MX_RECORD_IS_NOT_CNAME"


def test_each_target_is_judged(zone):
    run = zone.add("@ MX 10 ns1", "@ MX 20 mail", "mail CNAME ns1").check("ZONE08")
    assert run.args(ALIAS) == {"target": "mail.example.test"}
    assert run.args(NOT_ALIAS) == {"target": "ns1.example.test"}


def test_alias_in_another_zone(world, zone):
    world.tld.add("mail CNAME ns1")
    assert zone.add("@ MX 10 mail.test.").check("ZONE08").tags == {ALIAS}


def test_null_mx(zone):
    assert zone.add("@ MX 0 .").check("ZONE08").tags == set()


def test_target_that_cannot_be_looked_up(world, zone):
    for host in world.zone("other.test").hosts:
        host.stop()
    assert zone.add("@ MX 10 mail.other.test.").check("ZONE08").tags == set()


def test_file_is_judged_as_far_as_it_reaches(zone):
    zone.add("@ MX 10 a.other.test.", "@ MX 20 mail", "mail CNAME b.other.test.")
    run = zone.check_file("ZONE08", "--offline")
    assert run.tags == {ALIAS}
    assert " MX 20 " in run.source(ALIAS)


def test_lookups_are_bounded(zone):
    zone.add(*(f"@ MX 10 m{n}" for n in range(MOST_MAIL_SERVERS + 1)))
    run = zone.check_file("ZONE08", "--offline")
    assert len(run.all(NOT_ALIAS)) == MOST_MAIL_SERVERS
    assert run.case("ZONE08", "proposed")["outcome"] == "not_tested"


def test_no_answer(zone):
    for host in zone.hosts:
        host.rcode("SERVFAIL", "MX")
    assert zone.check("ZONE08").tags == {"NO_RESPONSE_MX_QUERY", "MX_QUERY_FAILS"}
