import dns.flags
import dns.rcode
import pytest

from tests.kit.data import SOA_TEXT, record


def test_authoritative_only(zone):
    assert zone.check("NAMESERVER01").tags == {"NO_RECURSOR"}


def test_offers_recursion(zone):
    def offer(query, reply):
        reply.flags |= dns.flags.RA

    zone.ns2.edit(offer)
    run = zone.check("NAMESERVER01")
    assert run.args("IS_A_RECURSOR") == {"ns": str(zone.ns2)}
    assert run.args("NO_RECURSOR") == {"ns": str(zone.ns1)}


def test_denies_all_three_names(zone):
    for domain in ("iis.se", "icann.org", "ripe.net"):
        zone.ns2.rcode("NXDOMAIN", name=f"xn--nameservertest.{domain}")
    zone.ns1.rcode("NXDOMAIN", name="xn--nameservertest.iis.se")
    assert zone.check("NAMESERVER01").args("IS_A_RECURSOR") == {"ns": str(zone.ns2)}


def test_silent_server_is_not_cleared(zone):
    zone.ns2.stop()
    run = zone.check("NAMESERVER01")
    assert len(run.all("NO_RESPONSE")) == 3
    assert run.args("NO_RECURSOR") == {"ns": str(zone.ns1)}


@pytest.mark.parametrize(
    ("flags", "soa", "level"),
    [
        (dns.flags.AA, None, "NOTICE"),
        (dns.flags.AA, ".", "NOTICE"),
        (0, ".", "NOTICE"),
        (0, "iis.se.", "ERROR"),
        (dns.flags.AA | dns.flags.RA, None, "ERROR"),
    ],
)
def test_to_deny_foreign_names_is_not_to_look_them_up(zone, flags, soa, level):
    def deny(query, reply):
        if reply.rcode() == dns.rcode.REFUSED:
            reply.set_rcode(dns.rcode.NXDOMAIN)
            reply.flags |= flags
            reply.authority = [record(f"{soa} SOA {SOA_TEXT}")] if soa else []

    zone.ns2.edit(deny)
    assert zone.check("NAMESERVER01").one("IS_A_RECURSOR")["level"] == level
