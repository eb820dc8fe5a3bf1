def test_sound(zone):
    run = zone.add("@ AAAA 2001:db8::1").check("NAMESERVER05")
    assert run.args("AAAA_WELL_PROCESSED") == {"ns_list": [str(zone.ns1), str(zone.ns2)]}


def test_dropped(zone):
    zone.ns2.drop("AAAA", name=zone.name)
    assert zone.check("NAMESERVER05").tags == {"AAAA_QUERY_DROPPED"}


def test_error(zone):
    zone.ns2.rcode("NXDOMAIN", "AAAA", name=zone.name)
    run = zone.check("NAMESERVER05")
    assert run.args("AAAA_UNEXPECTED_RCODE") == {"ns": str(zone.ns2), "rcode": "NXDOMAIN"}


def test_address_of_four_bytes(zone):
    zone.ns2.answer("AAAA", r"@ AAAA \# 4 7f000001", name=zone.name)
    assert zone.check("NAMESERVER05").args("AAAA_BAD_RDATA") == {"ns": str(zone.ns2), "length": 4}


def test_server_that_fails_both_is_not_judged_on_aaaa(zone):
    zone.ns2.rcode("REFUSED")
    assert zone.check("NAMESERVER05").tags == {"A_UNEXPECTED_RCODE", "AAAA_WELL_PROCESSED"}


def test_silent_server(zone):
    zone.ns2.stop()
    assert zone.check("NAMESERVER05").tags == {"NO_RESPONSE", "AAAA_WELL_PROCESSED"}
