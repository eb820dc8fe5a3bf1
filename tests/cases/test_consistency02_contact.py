def test_letter_case_is_no_difference(zone):
    zone.ns2.own_copy(zone).soa(rname="HostMaster")
    run = zone.check("CONSISTENCY02")
    assert run.args("ONE_SOA_RNAME") == {"rname": "hostmaster.example.test"}


def test_two_contacts(zone):
    zone.ns2.own_copy(zone).soa(rname="other")
    run = zone.check("CONSISTENCY02")
    assert run.tags == {"MULTIPLE_SOA_RNAMES", "SOA_RNAME"}
    assert f"other.example.test from {zone.ns2}" in run.one("MULTIPLE_SOA_RNAMES")["message"]
