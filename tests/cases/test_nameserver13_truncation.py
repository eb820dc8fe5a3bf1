import dns.flags
import pytest


def truncate(query, reply):
    reply.flags |= dns.flags.TC


def test_truncated_with_and_without_edns(zone):
    for host in zone.hosts:
        host.edit(truncate, "DNSKEY", via="udp")
    zone.ns2.edit(lambda query, reply: reply.use_edns(False), "DNSKEY", via="udp")
    run = zone.check("NAMESERVER13")
    assert run.tags == {"MISSING_OPT_IN_TRUNCATED"}
    assert run.args("MISSING_OPT_IN_TRUNCATED") == {"ns": str(zone.ns2)}


@pytest.mark.parametrize(("rcode", "tag"), [("FORMERR", "NO_EDNS_SUPPORT"), ("NOTIMP", "NS_ERROR")])
def test_error(zone, rcode, tag):
    zone.ns2.rcode(rcode)
    assert zone.check("NAMESERVER13").tags == {tag}


def test_error_that_only_the_keys_draw_is_no_fault_of_edns(zone):
    zone.ns2.rcode("SERVFAIL", "DNSKEY")
    assert zone.check("NAMESERVER13").tags == set()


def test_silent_server(zone):
    zone.ns2.stop()
    assert zone.check("NAMESERVER13").tags == {"NO_RESPONSE"}
