"""FILE14 to 16: records that load, and do not do what was meant."""

import pytest

from tests.kit.repo import SOUND

CHILD = "lab.example.test"
DELEGATION = ["lab NS ns1.other.test.", "lab NS ns2.other.test."]
DS = f"lab DS 1 13 2 {'1' * 64}"
POLICY = '"v=DMARC1; p=reject"'


def test_zone_without_a_delegation(repo):
    done = repo.change([], {CHILD: []})
    assert done.one("FILE_ZONE_NOT_DELEGATED")["file"] == f"zones/{CHILD}.zone"
    assert (done.status, done.warned) == (0, {"FILE_ZONE_NOT_DELEGATED"})


def test_new_parent_without_the_delegation(repo):
    assert "FILE_ZONE_NOT_DELEGATED" in repo.change({CHILD: []}, []).warned


@pytest.mark.parametrize(
    ("parent", "keys"),
    [(DELEGATION, ""), ([], "internal: true"), ([], "ns: ns.other.test"), ([], "view: inside")],
)
def test_zone_that_has_or_needs_no_delegation(repo, parent, keys):
    entries = ["{name: example.test, file: zones/example.test.zone}"]
    entries += [f"{{name: {CHILD}, file: zones/{CHILD}.zone, {keys}}}"]
    repo.policy(f"zones: [{', '.join(entries)}]")
    repo.zone(*parent)
    repo.zone(name=CHILD)
    assert repo.offline("FILE14").faults == set()


def test_removed_delegation_is_told_once(repo):
    done = repo.change({"example.test": DELEGATION, CHILD: []}, [])
    assert done.warned == {"CHANGE_DELEGATION_REMOVED"}
    assert (f"www.{CHILD}.", "A") in done.effects("stops")


@pytest.mark.parametrize(
    ("line", "tag", "said"),
    [
        (DS, "FILE_DS_WITHOUT_NS", "lab.example.test"),
        ("_tcp._sip SRV 0 0 1 www", "FILE_SERVICE_LABELS_MISPLACED", " _sip._tcp.example.test?"),
        (
            "_sip.a._tcp SRV 0 0 1 www",
            "FILE_SERVICE_LABELS_MISPLACED",
            " _sip._tcp.a.example.test?",
        ),
        (
            "a._sip._udp SRV 0 0 1 www",
            "FILE_SERVICE_LABELS_MISPLACED",
            " _sip._udp.a.example.test?",
        ),
        ("_sip.tcp SRV 0 0 1 www", "FILE_SERVICE_LABELS_MISPLACED", " _sip._tcp.example.test?"),
        ("sip._tcp SRV 0 0 1 www", "FILE_SERVICE_LABELS_MISPLACED", " _sip._tcp.example.test?"),
        (f"_tcp._25.a TLSA 3 1 1 {'1' * 64}", "FILE_SERVICE_LABELS_MISPLACED", " _25._tcp.a.ex"),
        (f"@ TXT {POLICY}", "FILE_DMARC_AT_WRONG_NAME", " _dmarc.example.test?"),
        (f"dmarc TXT {POLICY}", "FILE_DMARC_AT_WRONG_NAME", " _dmarc.example.test?"),
        (f"shop._dmarc TXT {POLICY}", "FILE_DMARC_AT_WRONG_NAME", " _dmarc.shop.example.test?"),
        ("a 2026010100 A 151.101.1.2", "FILE_TTL_OF_YEARS", "a.example.test A for 64 years"),
        ("a 365d A 151.101.1.2", "FILE_TTL_OF_YEARS", "for a year"),
    ],
)
def test_misplaced_record(repo, line, tag, said):
    done = repo.change([], [line])
    assert (done.status, done.warned, done.source(tag)) == (0, {tag}, line)
    assert said in done.one(tag)["message"]
    assert repo.change([line], [line, "b TXT x"]).one(tag)["status"] == "existing"


@pytest.mark.parametrize(
    "lines",
    [
        [*DELEGATION, DS],
        [
            "_sip._tcp.a SRV 0 0 1 www",
            "_ldap._tcp.dc._msdcs SRV 0 0 1 www",
            "_sip._tls SRV 0 0 1 www",
        ],
        ["_sip._tcp.tcp SRV 0 0 1 www", "*._tcp SRV 0 0 0 .", "db.service SRV 0 0 1 www"],
        ["printer._ipp._tcp SRV 0 0 1 www", "printer._ipp._tcp TXT x"],
        ["printer._ipp._tcp SRV 0 0 1 www", "_ipp._tcp PTR printer._ipp._tcp"],
        [f"_dane.tls TLSA 3 1 1 {'1' * 64}", "_25._tcp CNAME _dane.tls"],
        [f"_dmarc.shop TXT {POLICY}", 'other.test._report._dmarc TXT "v=DMARC1"'],
        [f"all TXT {POLICY}", "_dmarc CNAME all"],
        [f"* TXT {POLICY}"],
        [f"_dmarc TXT {POLICY}", f"_dmarc_parked TXT {POLICY}"],
        ["a 3600000 A 151.101.1.2"],
    ],
)
def test_records_that_stand_where_they_should(repo, lines):
    assert repo.change([], lines).warned == set()


def test_policy_that_another_zone_leads_to(repo):
    after = {
        "example.test": [f"all TXT {POLICY}"],
        "other.test": ["_dmarc CNAME all.example.test."],
    }
    assert repo.change([], after).warned == set()


@pytest.mark.parametrize(
    ("zone", "line", "is_short"),
    [
        ("101.151.in-addr.arpa", "5 PTR www.example.test.", True),
        ("101.151.in-addr.arpa", "5.1 PTR www.example.test.", False),
        ("101.151.in-addr.arpa", "*.1 PTR www.example.test.", False),
        ("101.151.in-addr.arpa", "b._dns-sd._udp PTR example.test.", False),
        ("101.151.in-addr.arpa", "1 PTR 0-25.1.101.151.in-addr.arpa.", False),
        ("4.0.a.2.ip6.arpa", f"{'0.' * 26}1 PTR www.example.test.", True),
        ("4.0.a.2.ip6.arpa", f"{'0.' * 27}1 PTR www.example.test.", False),
    ],
)
def test_ptr_name(repo, zone, line, is_short):
    repo.zone(line, name=zone)
    assert repo.offline("FILE15").faults == ({"FILE_PTR_NAME_TOO_SHORT"} if is_short else set())


def test_default_ttl_of_years_is_one_finding(repo):
    repo.zone(head=SOUND.replace("$TTL 3600", "$TTL 86400000"))
    assert len(repo.offline("FILE16").args("FILE_TTL_OF_YEARS")["records"]) == 4


def test_ttl_of_years_that_no_cache_gets(repo):
    head = SOUND.replace("@ SOA", "@ 2026010100 SOA")
    repo.zone(*DELEGATION, "x.lab 999999999 TXT x", "$TTL 999999999", head=head)
    assert repo.offline("FILE16").faults == set()
