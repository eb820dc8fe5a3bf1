"""Targets and SPF includes are followed to their end."""

import pytest

from tests.kit.repo import FILE
from tests.kit.signing import DAY, Key, sign, sign_zone, signed_tld

NOT_FOUND = "RECORD_TARGET_NOT_FOUND"
FAULTS = {
    "silent": lambda host: host.stop(),
    "fails": lambda host: host.rcode("SERVFAIL"),
    "refuses": lambda host: host.rcode("REFUSED"),
    "denies without authority": lambda host: host.rcode("NXDOMAIN"),
}


@pytest.fixture
def cloud(world):
    return world.zone("cloud.test").add("edge A 151.101.1.7", "six AAAA 2a04:4e42::7")


@pytest.fixture
def secure(world):
    """A zone with a chain from the root. A test may then spoil it with `secure.key`."""
    world.zone("signed")
    zone = world.zone("cloud.signed").add("edge A 151.101.1.7", 'spf TXT "v=spf1 -all"')
    zone.key = sign_zone(zone, anchored=False)
    signed_tld(world, (zone, zone.key))
    return zone


def test_message_names_the_link_that_is_missing(zone, cloud):
    cloud.add("old CNAME pool7")
    finding = zone.add("shop CNAME old.cloud.test.").check_file("RECORD02").one(NOT_FOUND)
    assert finding["args"]["target"] == "old.cloud.test"
    assert "leads to pool7.cloud.test, which does not exist" in finding["message"]


@pytest.mark.parametrize("fault", FAULTS)
def test_all_servers_of_the_target_fail(zone, cloud, fault):
    zone.add("shop CNAME edge.cloud.test.", '@ TXT "v=spf1 a:edge.cloud.test -all"')
    FAULTS[fault](cloud.ns1)
    assert zone.check_file("RECORD02").tags == zone.check("MAIL02").tags == set()
    FAULTS[fault](cloud.ns2)
    run = zone.check_file("RECORD02")
    assert (run.status, run.tags) == (0, {"RECORD_TARGET_SERVERS_FAIL"})
    run = zone.check("MAIL02")
    assert (run.status, run.tags) == (0, {"SPF_LOOKUP_FAILS"})


def test_proof_whose_servers_fail_is_a_notice(zone, cloud):
    for host in cloud.hosts:
        host.rcode("REFUSED")
    run = zone.add("_acme-challenge CNAME edge.cloud.test.").check_file("RECORD02")
    assert run.one("RECORD_TARGET_SERVERS_FAIL")["level"] == "NOTICE"


@pytest.mark.parametrize(
    ("line", "tags"),
    [
        ("@ MX 10 text.cloud.test.", {"RECORD_TARGET_NO_ADDRESS"}),
        ("_s._tcp SRV 0 0 1 text.cloud.test.", {"RECORD_TARGET_NO_ADDRESS"}),
        ("@ MX 10 six.cloud.test.", set()),
        ("@ MX 0 .", set()),
        ("a CNAME text.cloud.test.", set()),
    ],
)
def test_only_a_host_needs_an_address(zone, cloud, line, tags):
    cloud.add("text TXT x")
    assert zone.add(line).check_file("RECORD02").tags == tags


@pytest.mark.parametrize(("back", "tags"), [("shop", {"RECORD_TARGET_LOOP"}), ("ns1", set())])
def test_alias_that_comes_back(zone, cloud, back, tags):
    cloud.add(f"back CNAME {back}.example.test.")
    assert zone.add("shop CNAME back.cloud.test.").check_file("RECORD02").tags == tags


def test_target_in_a_delegated_zone(world, zone):
    world.zone("lab.example.test").add("here A 151.101.1.7")
    run = zone.add("a CNAME here.lab", "b CNAME gone.lab").check_file("RECORD02")
    assert run.args(NOT_FOUND)["owner"] == "b.example.test"


@pytest.mark.parametrize(("target", "is_dead"), [("gone", True), ("edge", False)])
def test_new_record_that_uses_an_old_alias(world, deployed, cloud, target, is_dead):
    deployed.append(FILE, f"old 60 CNAME {target}.cloud.test.", "older 60 CNAME old")
    deployed.commit()
    deployed.append(FILE, "new 60 CNAME older")
    run = deployed.check(*world.flags, "--case", "RECORD02")
    statuses = {finding["args"]["owner"]: finding["status"] for finding in run.findings}
    assert statuses == (
        {"old.example.test": "existing", "new.example.test": "new"} if is_dead else {}
    )


def test_target_that_fails_on_caa(zone, cloud):
    zone.add("shop CNAME edge.cloud.test.", "s._domainkey CNAME six.cloud.test.")
    cloud.add('edge CAA 0 issue "ca.example"').ns1.rcode("SERVFAIL", "CAA")
    assert zone.check_file("RECORD02").tags == set()
    cloud.ns2.rcode("SERVFAIL", "CAA")
    run = zone.check_file("RECORD02")
    assert run.args("RECORD_TARGET_CAA_NOT_ANSWERED")["owner"] == "shop.example.test"


def test_bogus_target(zone, secure):
    zone.add("shop CNAME edge.cloud.signed.", '@ TXT "v=spf1 include:spf.cloud.signed -all"')
    for case in ("RECORD02", "MAIL02"):
        assert zone.check_file(case).case(case, "proposed")["outcome"] == "pass"
    sign(secure, "@", "DNSKEY", secure.key, starts=-9 * DAY, ends=-DAY)
    finding = zone.check_file("RECORD02").one("RECORD_TARGET_BOGUS")
    assert (finding["level"], finding["args"]["link"]) == ("WARNING", "cloud.signed")
    assert "expired" in zone.check_file("MAIL02").one("SPF_LOOKUP_FAILS")["message"]


def test_root_that_does_not_fit_the_anchor_blames_nobody(world, zone, secure):
    sign(secure, "edge", "A")
    anchor = str(Key().ds(world.root)).replace(" ", ",")
    zone.add("shop CNAME edge.cloud.signed.")
    run = zone.check_file("RECORD02", policy=f'network: {{trust_anchor: ["{anchor}"]}}')
    assert (run.tags, "trust anchor" in run.case("RECORD02", "proposed")["reason"]) == (set(), True)


def test_name_server_whose_address_is_bogus(world, secure):
    hosted = world.zone("hosted.test", *secure.hosts).add("lab NS ns1.cloud.signed.")
    assert hosted.check("RECORD07").case("RECORD07")["outcome"] == "pass"
    sign(secure, "ns1", "A")
    assert hosted.check("RECORD07").args("RECORD_NS_ADDRESS_BOGUS")["nsname"] == secure.ns1.name
    levels = {f["args"]["owner"]: f["level"] for f in hosted.check_file("RECORD07").findings}
    assert levels == {"hosted.test": "ERROR", "lab.hosted.test": "WARNING"}


def test_own_broken_chain_is_left_to_the_dnssec_cases(secure):
    sign(secure, "ns2", "A")
    assert secure.check("RECORD07").blocking == {"RECORD_NS_ADDRESS_BOGUS"}
    sign(secure, "@", "DNSKEY")
    assert secure.check("RECORD07").tags == set()


@pytest.mark.parametrize(
    ("term", "included", "tags"),
    [
        ("include:", "ip4:192.0.2.0/24 ?all", set()),
        ("include:", "ip4:192.0.2 -all", {"SPF_INCLUDE_SYNTAX_ERROR"}),
        ("include:", "+all", {"SPF_INCLUDE_ALLOWS_ALL"}),
        ("redirect=", "include:open.cloud.test", {"SPF_INCLUDE_ALLOWS_ALL"}),
        ("~include:", "+all", set()),
        ("include:", "-include:open.cloud.test -all", set()),
        ("include:", "mx:ten.cloud.test -all", set()),
        ("include:", "mx:eleven.cloud.test -all", {"SPF_TOO_MANY_MX_HOSTS"}),
        ("include:", "include:round.cloud.test", {"SPF_LOOKUP_FAILS"}),
    ],
)
def test_included_policy(zone, cloud, term, included, tags):
    cloud.add(f'spf TXT "v=spf1 {included}"', 'open TXT "v=spf1 all"', "round CNAME round")
    cloud.add(*(f"ten MX 1 m{n}" for n in range(10)), *(f"eleven MX 1 m{n}" for n in range(11)))
    run = zone.add(f'@ TXT "v=spf1 {term}spf.cloud.test"').check("MAIL02")
    assert (run.status, run.tags) == (0, tags)
