import dns.flags
import dns.rcode
import pytest


def unset_aa(query, reply):
    reply.flags &= ~dns.flags.AA


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda query, reply: [], "N11_NO_RESPONSE"),
        (lambda query, reply: reply.set_rcode(dns.rcode.FORMERR), "N11_UNEXPECTED_RCODE"),
        (lambda query, reply: reply.use_edns(False), "N11_NO_EDNS"),
        (lambda query, reply: reply.answer.clear(), "N11_UNEXPECTED_ANSWER_SECTION"),
        (unset_aa, "N11_UNSET_AA"),
        (
            lambda query, reply: reply.use_edns(options=query.options),
            "N11_RETURNS_UNKNOWN_OPTION_CODE",
        ),
    ],
)
def test_fault(zone, fault, tag):
    zone.ns2.edit(lambda query, reply: fault(query, reply) if query.options else None)
    run = zone.check("NAMESERVER11")
    assert run.tags == {tag}
    assert run.args(tag)["ns_ip_list"] == [zone.ns2.ip]


def test_server_without_edns_is_left_alone(zone):
    zone.ns2.edit(lambda query, reply: reply.use_edns(False))
    assert not zone.check("NAMESERVER11").tags
