import dns.rcode
import dns.rrset

HIDDEN, VERSION = "N15_NO_VERSION_REVEALED", "N15_SOFTWARE_VERSION"


def reveal(host, text, rdclass="CH"):
    def change(query, reply):
        reply.set_rcode(dns.rcode.NOERROR)
        reply.answer = [dns.rrset.from_text("version.bind.", 0, rdclass, "TXT", text)]

    host.edit(change, "TXT", name="version.bind")


def test_strings_are_joined_and_trimmed(zone):
    reveal(zone.ns1, '" " "\\009"')
    reveal(zone.ns2, '" v1" ".2 "')
    run = zone.check("NAMESERVER15")
    assert run.args(HIDDEN) == {"ns_list": [str(zone.ns1)]}
    assert run.args(VERSION) == {
        "ns_list": [str(zone.ns2)],
        "query_name": "version.bind",
        "string": "v1.2",
    }


def test_octets_that_are_no_text(zone):
    reveal(zone.ns2, '"v\\255"')
    assert zone.check("NAMESERVER15").args(VERSION)["string"] == "v\\xff"


def test_wrong_class(zone):
    reveal(zone.ns2, "v1", "IN")
    assert zone.check("NAMESERVER15").faults == {VERSION, "N15_WRONG_CLASS"}


def test_failure(zone):
    zone.ns1.drop(name="version.server")
    zone.ns2.rcode("SERVFAIL", name="version.server")
    run, both = zone.check("NAMESERVER15"), [str(zone.ns1), str(zone.ns2)]
    assert run.args("N15_ERROR_ON_VERSION_QUERY") == {
        "ns_list": both,
        "query_name": "version.server",
    }
    assert run.args(HIDDEN) == {"ns_list": both}


def test_silent_server_is_left_alone(zone):
    zone.ns2.stop()
    run = zone.check("NAMESERVER15")
    assert run.tags == {HIDDEN}
    assert run.args(HIDDEN) == {"ns_list": [str(zone.ns1)]}
