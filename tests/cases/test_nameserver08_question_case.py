def test_letter_case(zone):
    def lower(query, reply):
        reply.question[0].name = reply.question[0].name.canonicalize()

    zone.ns2.edit(lower)
    run = zone.check("NAMESERVER08")
    assert run.args("QNAME_CASE_SENSITIVE") == {"ns": str(zone.ns1), "domain": "ExAmPlE.tEsT"}
    assert run.args("QNAME_CASE_INSENSITIVE") == {"ns": str(zone.ns2), "domain": "ExAmPlE.tEsT"}


def test_silent_server(zone):
    zone.ns2.stop()
    assert zone.check("NAMESERVER08").tags == {"QNAME_CASE_SENSITIVE"}


def test_zone_without_letters(world):
    assert world.root.check("NAMESERVER08").args("QNAME_CASE_SENSITIVE")["domain"] == "WwW"
