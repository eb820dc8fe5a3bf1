import dns.rcode
import pytest

from tests.kit.data import record


def on_version_1(host, fault):
    host.edit(lambda query, reply: fault(reply) if query.edns == 1 else None)


def name_version_1(reply):
    reply.ednsflags |= 1 << 16


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda reply: [], "N10_NO_RESPONSE_EDNS1_QUERY"),
        (name_version_1, "N10_EDNS_RESPONSE_ERROR"),
        (lambda reply: reply.answer.append(record("a. A 127.0.0.1")), "N10_EDNS_RESPONSE_ERROR"),
    ],
)
def test_fault(zone, fault, tag):
    on_version_1(zone.ns2, fault)
    run = zone.check("NAMESERVER10")
    assert run.tags == {tag}
    assert run.args(tag) == {"ns_ip_list": [zone.ns2.ip]}


def test_one_finding_for_each_rcode(zone):
    on_version_1(zone.ns1, lambda reply: reply.set_rcode(dns.rcode.NOERROR))
    on_version_1(zone.ns2, lambda reply: reply.set_rcode(dns.rcode.FORMERR))
    assert [f["args"] for f in zone.check("NAMESERVER10").all("N10_UNEXPECTED_RCODE")] == [
        {"ns_ip_list": [zone.ns1.ip], "rcode": "NOERROR"},
        {"ns_ip_list": [zone.ns2.ip], "rcode": "FORMERR"},
    ]


def test_server_that_fails_with_version_0_is_left_alone(zone):
    zone.ns2.rcode("REFUSED")
    assert not zone.check("NAMESERVER10").tags
