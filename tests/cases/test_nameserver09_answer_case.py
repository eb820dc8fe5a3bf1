import dns.rcode
import pytest

DIFFER = "CASE_QUERIES_RESULTS_DIFFER"


def on_capital(host, fault):
    """Spoil the replies about names that begin with a capital."""
    host.edit(lambda query, reply: fault(reply) if str(query.question[0])[0].isupper() else None)


def deny(reply):
    reply.answer.clear()
    reply.set_rcode(dns.rcode.NXDOMAIN)


def shorten(reply):
    del reply.answer[1:]


def test_order_of_records_does_not_count(zone):
    on_capital(zone.ns2, lambda reply: reply.answer.reverse())
    assert zone.check("NAMESERVER09").tags == {"CASE_QUERY_SAME_ANSWER", "CASE_QUERIES_RESULTS_OK"}


def test_same_refusal(zone):
    zone.ns2.rcode("REFUSED")
    assert zone.check("NAMESERVER09").args("CASE_QUERY_SAME_RC")["rcode"] == "REFUSED"


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (deny, "CASE_QUERY_DIFFERENT_RC"),
        (shorten, "CASE_QUERY_DIFFERENT_ANSWER"),
        (lambda reply: reply.answer.clear(), "CASE_QUERY_DIFFERENT_ANSWER"),
    ],
)
def test_difference(zone, fault, tag):
    on_capital(zone.ns2, fault)
    run = zone.check("NAMESERVER09")
    assert run.faults == {tag, DIFFER}
    assert run.args(DIFFER)["ns_list"] == [str(zone.ns2)]


def test_silence_is_no_difference(zone):
    on_capital(zone.ns2, lambda reply: [])
    run = zone.check("NAMESERVER09")
    assert run.tags == {"CASE_QUERY_NO_ANSWER", "CASE_QUERY_SAME_ANSWER"}
    assert run.args("CASE_QUERY_NO_ANSWER")["domain"] == "ExAmPlE.tEsT"
