import dns.flags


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
