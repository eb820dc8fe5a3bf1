import dns.rcode

from tests.kit.data import SOA_TEXT

SOA = f"@ SOA {SOA_TEXT}"


def transfer(host, *lines):
    host.answer("AXFR", *lines)
    host.edit(lambda query, reply: reply.set_rcode(dns.rcode.NOERROR), "AXFR")


def test_open_transfer(zone):
    transfer(zone.ns2, SOA, "@ NS ns1", SOA)
    run = zone.check("NAMESERVER03")
    assert run.args("AXFR_AVAILABLE") == {"ns": str(zone.ns2)}
    assert run.args("AXFR_FAILURE") == {"ns": str(zone.ns1)}


def test_a_transfer_begins_with_the_soa_of_the_zone(zone):
    transfer(zone.ns1, f"other SOA {SOA_TEXT}")
    transfer(zone.ns2, "@ NS ns1", SOA)
    assert zone.check("NAMESERVER03").tags == {"AXFR_FAILURE"}
