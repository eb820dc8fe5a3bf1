def test_one_primary(zone):
    assert zone.check("CONSISTENCY06").args("ONE_SOA_MNAME") == {"mname": zone.ns1.name}


def test_two_primaries(zone):
    zone.ns2.own_copy(zone).soa(mname="ns2")
    assert zone.check("CONSISTENCY06").tags == {"MULTIPLE_SOA_MNAMES"}
