import pytest

from tests.kit.signing import sign_zone

HASH = "0" * 32


def test_recommended_parameters(zone):
    sign_zone(zone, nsec3="1 0 0 -")
    assert zone.check("DNSSEC03").tags == {
        "DS03_LEGAL_HASH_ALGO",
        "DS03_NSEC3_OPT_OUT_DISABLED",
        "DS03_LEGAL_ITERATION_VALUE",
        "DS03_LEGAL_EMPTY_SALT",
    }


@pytest.mark.parametrize(
    ("parameters", "tag", "args", "differs"),
    [
        ("2 0 0 -", "ILLEGAL_HASH_ALGO", {"algo_num": 2}, "HASH_ALGO"),
        ("1 1 0 -", "NSEC3_OPT_OUT_ENABLED_NON_TLD", {}, "NSEC3_FLAGS"),
        ("1 32 0 -", "UNASSIGNED_FLAG_USED", {"int": 2}, "NSEC3_FLAGS"),
        ("1 0 5 -", "ILLEGAL_ITERATION_VALUE", {"int": 5}, "ITERATION"),
        ("1 0 0 abcd", "ILLEGAL_SALT_LENGTH", {"int": 2}, "SALT_LENGTH"),
    ],
)
def test_one_server_with_a_bad_parameter(zone, parameters, tag, args, differs):
    sign_zone(zone.ns2.own_copy(zone), nsec3=parameters, anchored=False)
    sign_zone(zone, nsec3="1 0 0 -")
    run = zone.check("DNSSEC03")
    assert run.faults == {f"DS03_{tag}", f"DS03_INCONSISTENT_{differs}"}
    assert run.args(f"DS03_{tag}") == {"ns_list": [str(zone.ns2)], **args}


@pytest.mark.parametrize("name", ["tld", "co.uk", "k12.ak.us", "any.ck", "xn--55qx5d.cn"])
def test_opt_out_in_a_registry(world, name):
    zone = world.zone(name)
    sign_zone(zone, nsec3="1 1 0 -")
    assert "DS03_NSEC3_OPT_OUT_ENABLED_TLD" in zone.check("DNSSEC03").tags


@pytest.mark.parametrize("name", ["co.zz", "www.ck", "shop.co.uk"])
def test_opt_out_in_a_name_that_only_looks_like_a_registry(world, name):
    zone = world.zone(name)
    sign_zone(zone, nsec3="1 1 0 -")
    assert zone.check("DNSSEC03").faults == {"DS03_NSEC3_OPT_OUT_ENABLED_NON_TLD"}


def test_unsigned_then_nsec(zone):
    assert zone.check("DNSSEC03").tags == {"DS03_NO_DNSSEC_SUPPORT"}
    sign_zone(zone)
    assert zone.check("DNSSEC03").tags == {"DS03_NO_NSEC3"}


@pytest.mark.parametrize(
    ("spoil", "tag"),
    [
        (lambda host, data: data.remove("@", "DNSKEY"), "SERVER_NO_DNSSEC_SUPPORT"),
        (lambda host, data: data.add("@ NSEC ns1 SOA"), "SERVER_NO_NSEC3"),
        (lambda host, data: data.add(f"{HASH} NSEC3 1 0 0 - {HASH} A"), "ERR_MULT_NSEC3"),
        (lambda host, data: host.drop("NSEC"), "NO_RESPONSE_NSEC_QUERY"),
        (lambda host, data: host.unset_aa("NSEC"), "ERROR_RESPONSE_NSEC_QUERY"),
    ],
)
def test_one_server_with_a_bad_answer(zone, spoil, tag):
    sign_zone(zone, nsec3="1 0 0 -")
    spoil(zone.ns2, zone.ns2.own_copy(zone))
    run = zone.check("DNSSEC03")
    assert run.faults == {f"DS03_{tag}"}
    assert run.args(f"DS03_{tag}") == {"ns_list": [str(zone.ns2)]}


def test_file(zone):
    sign_zone(zone, nsec3="1 0 5 -")
    run = zone.check_file("DNSSEC03", "--offline")
    assert " NSEC3 1 0 5 " in run.source("DS03_ILLEGAL_ITERATION_VALUE")
