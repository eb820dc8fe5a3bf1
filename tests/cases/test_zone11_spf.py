import pytest

FINE = "Z11_SPF_SYNTAX_OK"
MISSING = "Z11_NO_SPF_FOUND"
MULTIPLE = "Z11_SPF_MULTIPLE_RECORDS"
SYNTAX_ERROR = "Z11_SPF_SYNTAX_ERROR"
VERSION = "Z11_DIFFERENT_SPF_POLICIES_FOUND"


@pytest.mark.parametrize(
    ("texts", "tag"),
    [
        ([], MISSING),
        (['"v=spf10 -all"', '"hello"'], MISSING),
        (['"V=SP" "F1 mx -a" "ll"', '"hello"'], FINE),
        (['"v=spf1 mx" "-all"'], SYNTAX_ERROR),
        (['"v=spf1 a:caf\\233.test"'], SYNTAX_ERROR),
        (['"v=spf1 mx -all"', '"v=spf1 a -all"'], MULTIPLE),
        (['"v=spf1 -all"', '"v=spf1 -ALL"'], MULTIPLE),
    ],
)
def test_policy(zone, texts, tag):
    assert zone.add(*(f"@ TXT {text}" for text in texts)).check("ZONE11").tags == {tag}


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("hello", "Z11_NO_SPF_NON_MAIL_DOMAIN"),
        ("v=spf1  -ALL ", "Z11_NULL_SPF_NON_MAIL_DOMAIN"),
        ("v=spf1 mx -all", "Z11_NON_NULL_SPF_NON_MAIL_DOMAIN"),
        ("v=spf1 -al", SYNTAX_ERROR),
    ],
)
def test_top_level_domain(world, text, tag):
    assert world.tld.add(f'@ TXT "{text}"').check("ZONE11").tags == {tag}


def test_servers_differ(zone):
    zone.ns1.own_copy(zone).add('@ TXT "v=spf1 -all"')
    run = zone.check("ZONE11")
    assert run.tags == {"Z11_INCONSISTENT_SPF_POLICIES", VERSION}
    sides = sorted(finding["args"]["ns_list"] for finding in run.all(VERSION))
    assert sides == [[str(zone.ns1)], [str(zone.ns2)]]


def test_spelling_is_no_difference(zone):
    zone.add('@ TXT "v=spf1 -all"').ns2.answer("TXT", '@ TXT "V=SPF1 " "-ALL"')
    assert zone.check("ZONE11").tags == {FINE}


def test_servers_that_give_no_usable_answer(zone):
    zone.add('@ TXT "v=spf1 -all"').ns1.rcode("SERVFAIL", "TXT")
    assert zone.check("ZONE11").tags == {FINE}
    zone.ns2.unset_aa("TXT")
    assert zone.check("ZONE11").tags == {"Z11_UNABLE_TO_CHECK_FOR_SPF"}


def test_file(zone):
    zone.add('@ TXT "hello"', '@ TXT "v=spf1 ipv4:192.0.2.1 -all"')
    run = zone.check_file("ZONE11", "--offline")
    assert "v=spf1" in run.source(SYNTAX_ERROR)
    assert "ipv4:192.0.2.1" in run.one(SYNTAX_ERROR)["message"]
