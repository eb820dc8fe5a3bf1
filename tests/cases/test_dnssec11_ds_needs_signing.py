from tests.kit.signing import Key, set_ds, sign_zone

NO_KEYS = "DS11_DS_BUT_UNSIGNED_ZONE"


def test_unsigned_without_ds_and_signed_with(zone):
    assert not zone.check("DNSSEC11").tags
    sign_zone(zone)
    assert not zone.check("DNSSEC11").tags


def test_malformed_ds_for_an_unsigned_zone(zone):
    set_ds(zone, "\\# 5 00070d02ab")
    assert zone.check("DNSSEC11").tags == {NO_KEYS}


def test_undelegated(zone):
    set_ds(zone, Key().ds(zone))
    assert not zone.check("DNSSEC11", *zone.given).tags
    assert zone.check("DNSSEC11", *zone.given, "--ds", "7,13,2,AB").tags == {NO_KEYS}


def test_failing_parent_servers_count_only_if_all_fail(zone):
    sign_zone(zone)
    zone.parent.ns1.rcode("SERVFAIL", "DS")
    assert not zone.check("DNSSEC11").tags
    zone.parent.ns2.unset_aa("DS")
    assert zone.check("DNSSEC11").tags == {"DS11_UNDETERMINED_DS"}


def test_parent_servers_differ(zone):
    sign_zone(zone)
    zone.parent.ns2.answer("DS")
    run = zone.check("DNSSEC11")
    assert "DS11_INCONSISTENT_DS" in run.tags
    assert run.args("DS11_PARENT_WITH_DS") == {"ns_ip_list": [zone.parent.ns1.ip]}
    assert run.args("DS11_PARENT_WITHOUT_DS") == {"ns_ip_list": [zone.parent.ns2.ip]}


def test_failing_servers_count_only_if_all_fail(zone):
    sign_zone(zone)
    zone.ns1.rcode("SERVFAIL", "DNSKEY")
    assert not zone.check("DNSSEC11").tags
    zone.ns2.unset_aa("DNSKEY")
    assert zone.check("DNSSEC11").tags == {"DS11_UNDETERMINED_SIGNED_ZONE"}


def test_servers_differ(zone):
    zone.ns2.own_copy(zone)
    sign_zone(zone)
    run = zone.check("DNSSEC11")
    assert "DS11_INCONSISTENT_SIGNED_ZONE" in run.tags
    assert run.args("DS11_NS_WITH_SIGNED_ZONE") == {"ns_ip_list": [zone.ns1.ip]}
    assert run.args("DS11_NS_WITH_UNSIGNED_ZONE") == {"ns_ip_list": [zone.ns2.ip]}


def test_file_that_lost_its_keys(zone):
    sign_zone(zone)
    zone.remove("@", "DNSKEY")
    assert " IN SOA " in zone.check_file("DNSSEC11").source(NO_KEYS)
    assert not zone.check_file("DNSSEC11", "--offline").tags
