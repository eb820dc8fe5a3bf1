import dns.rcode
import pytest


def ignore(reply):
    reply.use_edns(False)


def reject(reply):
    reply.use_edns(False)
    reply.set_rcode(dns.rcode.FORMERR)


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda reply: [], "BREAKS_ON_EDNS"),
        (reject, "NO_EDNS_SUPPORT"),
        (ignore, "EDNS_RESPONSE_WITHOUT_EDNS"),
        (lambda reply: reply.use_edns(1), "EDNS_VERSION_ERROR"),
        (lambda reply: reply.set_rcode(dns.rcode.FORMERR), "NS_ERROR"),
        (lambda reply: reply.answer.clear(), "NS_ERROR"),
    ],
)
def test_fault(zone, fault, tag):
    zone.ns2.edit(lambda query, reply: fault(reply) if query.edns == 0 else None)
    run = zone.check("NAMESERVER02")
    assert run.tags == {tag}
    assert run.args(tag)["ns"] == str(zone.ns2)


def test_sound(zone):
    run = zone.check("NAMESERVER02")
    assert run.args("EDNS0_SUPPORT") == {"ns_list": [str(zone.ns1), str(zone.ns2)]}


def test_silent_server(zone):
    zone.ns2.stop()
    assert zone.check("NAMESERVER02").tags == {"NO_RESPONSE"}
