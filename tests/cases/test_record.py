import pytest

from tests.kit.repo import FILE
from zonegate.cases.record import record02_outside_targets

NOT_FOUND = "RECORD_TARGET_NOT_FOUND"
FAILING = "RECORD_DELEGATION_SERVERS_FAIL"


@pytest.mark.parametrize(
    ("data", "tags"),
    [
        ('0 issue "ca.example; account=1; x=y"', set()),
        ('128 IssueWild ";"', set()),
        ('0 iodef "mailto:a@example.test"', set()),
        ('0 issue "https://ca.example"', {"CAA_SYNTAX_ERROR"}),
        ('0 issue "ca.example, other.example"', {"CAA_SYNTAX_ERROR"}),
        ('0 iodef "a@example.test"', {"CAA_BAD_IODEF"}),
        ('0 isue "ca.example"', {"CAA_UNKNOWN_TAG"}),
        ('128 isue "ca.example"', {"CAA_UNKNOWN_CRITICAL_TAG"}),
        ('1 issue "ca.example"', {"CAA_BAD_FLAGS"}),
    ],
)
def test_caa(zone, data, tags):
    zone.add(f"@ CAA {data}")
    assert zone.check("RECORD01").tags == zone.check_file("RECORD01", "--offline").tags == tags


@pytest.mark.parametrize(
    ("line", "tags"),
    [
        ("a CNAME ns1.test.", set()),
        ("a CNAME gone.test.", {NOT_FOUND}),
        ("@ MX 10 gone.test.", {NOT_FOUND}),
        ("_s._tcp SRV 0 0 1 gone.test.", {NOT_FOUND}),
        ("@ MX 10 mial.acme.test.", {NOT_FOUND}),
        ("a CNAME shop.verifone.test.", {NOT_FOUND}),
        ("_dmarc CNAME gone.test.", {NOT_FOUND}),
        ("s._domainkey CNAME gone.test.", {"RECORD_DKIM_TARGET_NOT_FOUND"}),
        ("_3f2a.www CNAME _9b.acm-validations.aws.", {"RECORD_PROOF_TARGET_NOT_FOUND"}),
        ("abc CNAME gv-abc.dv.googlehosted.com.", {"RECORD_PROOF_TARGET_NOT_FOUND"}),
    ],
)
def test_outside_target(zone, line, tags):
    run = zone.add(line).check_file("RECORD02")
    assert (run.tags, run.status) == (tags, NOT_FOUND in tags)


def test_outside_target_live(zone):
    assert (
        zone.add("www CNAME gone.test.").check("RECORD02").args(NOT_FOUND)["target"] == "gone.test"
    )


@pytest.mark.parametrize(
    ("faults", "tags"),
    [
        ([], set()),
        (["SERVFAIL"], set()),
        (["SERVFAIL", "SERVFAIL"], {FAILING}),
        (["SERVFAIL", "REFUSED"], {FAILING, "RECORD_DELEGATION_PARTLY_SERVED"}),
        (["REFUSED"], {"RECORD_DELEGATION_PARTLY_SERVED"}),
        (["REFUSED", "REFUSED"], {"RECORD_DELEGATION_NOT_SERVED"}),
    ],
)
def test_sub_delegation(world, zone, faults, tags):
    for host, rcode in zip(world.zone("sub.example.test").hosts, faults, strict=False):
        host.rcode(rcode)
    assert zone.check_file("RECORD03").tags == tags


def test_delegation_to_a_name_that_does_not_exist(zone):
    run = zone.add("sub NS ns.expired.test.").check_file("RECORD03")
    assert "NS ns.expired" in run.source("RECORD_DELEGATION_NOT_SERVED")


def test_private_addresses(repo):
    repo.zone("localhost A 127.0.0.1", "a A 10.0.0.1", "b AAAA fd00::1", "c A 172.32.0.1")
    assert repo.offline("RECORD04").lines("RECORD_PRIVATE_ADDRESS") == [9, 10]
    repo.zone("$GENERATE 1-200 h$ A 10.0.0.$")
    assert repo.offline("RECORD04").args("RECORD_MANY_PRIVATE_ADDRESSES")["count"] == 200


def test_ttl_bounds(repo):
    repo.zone("a 59 TXT x", "b 60 TXT x", "c 1d TXT x", "d 86401 TXT x")
    assert repo.offline("RECORD05").tags == set()
    repo.append(".zonegate.yml", "ttl: {min: 60, max: 1d}")
    run = repo.offline("RECORD05")
    assert (run.lines("RECORD_TTL_TOO_LOW"), run.lines("RECORD_TTL_TOO_HIGH")) == ([8], [11])


@pytest.mark.parametrize(
    ("target", "blocking"), [("gone.test.", {NOT_FOUND}), ("ns1.test.", set())]
)
def test_limit_on_lookups_serves_the_changed_record_first(
    world, deployed, monkeypatch, target, blocking
):
    monkeypatch.setattr(record02_outside_targets, "MOST_TARGETS", 3)
    deployed.append(FILE, *(f"a{number} 60 CNAME a{number}.test." for number in range(5)))
    deployed.commit()
    deployed.append(FILE, f"z 60 CNAME {target}")
    run = deployed.check(*world.flags, "--case", "RECORD02")
    assert (run.status, run.blocking) == (len(blocking), blocking)
    assert run.case("RECORD02", "proposed")["reason"]


@pytest.mark.parametrize(
    ("fault", "reply"),
    [
        (lambda h: h.drop("CAA"), "no answer"),
        (lambda h: h.rcode("NOTIMP", "CAA"), "the error NOTIMP"),
    ],
)
def test_server_that_fails_on_caa(zone, fault, reply):
    assert zone.check("RECORD08").tags == set()
    fault(zone.ns2)
    assert zone.check("RECORD08").args("CAA_NOT_ANSWERED") == {
        "ns_list": [str(zone.ns2)],
        "reply": reply,
    }


def test_dead_server_does_not_fail_on_caa(zone):
    zone.ns2.stop()
    assert zone.check("RECORD08").tags == set()
