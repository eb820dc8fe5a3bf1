import dns.rcode
import pytest


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda query, reply: reply.set_rcode(dns.rcode.FORMERR), "NO_EDNS_SUPPORT"),
        (lambda query, reply: reply.use_edns(0, query.ednsflags), "Z_FLAGS_NOTCLEAR"),
        (lambda query, reply: reply.use_edns(False), "NS_ERROR"),
        (lambda query, reply: reply.use_edns(1), "NS_ERROR"),
        (lambda query, reply: reply.answer.clear(), "NS_ERROR"),
    ],
)
def test_fault(zone, fault, tag):
    zone.ns2.edit(lambda query, reply: fault(query, reply) if query.ednsflags else None)
    run = zone.check("NAMESERVER12")
    assert run.tags == {tag}
    assert run.args(tag)["ns"] == str(zone.ns2)


def test_silent_server(zone):
    zone.ns2.stop()
    assert zone.check("NAMESERVER12").tags == {"NO_RESPONSE"}
