import pytest

from tests.kit.repo import FILE, SOUND

REVERSE = (
    SOUND[: SOUND.index("ns1 A")].replace("ns1", "a.example.net.").replace("ns2", "b.example.")
)


@pytest.mark.parametrize(
    ("lines", "tag", "line"),
    [
        (["a A 1"], "FILE_SYNTAX_ERROR", 8),
        (["#old A 151.101.1.1"], "FILE_NOT_A_COMMENT", 8),
        (['a TXT "x" # note'], "FILE_NOT_A_COMMENT", 8),
        (["a TXT x ; zonegate: ignore FILE_MISSING_DOTT"], "FILE_BAD_IGNORE", 8),
        (["a.example.test A 151.101.1.1"], "FILE_MISSING_DOT", 8),
        (["example.test TXT x"], "FILE_MISSING_DOT", 8),
        (["a CNAME www.example.test"], "FILE_MISSING_DOT", 8),
        (["a CNAME shop.example.net"], "FILE_MISSING_DOT", 8),
        (["a CNAME edge.cdn.provider"], "FILE_MISSING_DOT", 8),
        (["* A 151.101.1.1", "@ MX 10 aspmx.mail.com"], "FILE_MISSING_DOT", 9),
        (["sub NS ns.hoster.net"], "FILE_MISSING_DOT", 8),
        (["$ORIGIN sub.example.test", "a TXT x"], "FILE_MISSING_DOT", 8),
        (["a.example.net. A 151.101.1.1"], "FILE_OUT_OF_ZONE", 8),
        (["www CNAME ns1"], "FILE_CNAME_CONFLICT", 8),
        (["a CNAME www", "a TXT x"], "FILE_CNAME_CONFLICT", 9),
        (["a CNAME www", "a CNAME ns1"], "FILE_CNAME_CONFLICT", 9),
        (["@ CNAME example.net."], "FILE_CNAME_CONFLICT", 8),
        (["@ SOA ns1 hostmaster 2 1 1 1 1"], "FILE_MULTIPLE_SOA", 8),
        (["a SOA ns1 hostmaster 2 1 1 1 1"], "FILE_MISPLACED_RECORD", 8),
        (["a CNAME wwww"], "FILE_DANGLING_TARGET", 8),
        (["x.dev TXT x", "a CNAME web.dev"], "FILE_DANGLING_TARGET", 9),
        (["x.dev TXT x", "a CNAME dev"], "FILE_DANGLING_TARGET", 9),
        (["t TXT x", "@ MX 10 t"], "FILE_DANGLING_TARGET", 9),
        (["_s._tcp SRV 0 0 1 gone"], "FILE_DANGLING_TARGET", 8),
        (["@ NS ns3"], "FILE_DANGLING_TARGET", 8),
        (["a CNAME a"], "FILE_CNAME_LOOP", 8),
        (["in CNAME a", "a CNAME b", "b CNAME a"], "FILE_CNAME_LOOP", 10),
        (["* CNAME gone"], "FILE_CNAME_LOOP", 8),
        (["@ MX 10 192.0.2.1"], "FILE_TARGET_IS_ADDRESS", 8),
        (["a CNAME https://shop.example.net"], "FILE_TARGET_IS_URL", 8),
        (["a CNAME 192.0.2.1."], "FILE_TARGET_IS_ADDRESS", 8),
        (["* A 151.101.1.1", "@ MX 10 192.0.2.1"], "FILE_TARGET_IS_ADDRESS", 9),
        (["* A 151.101.1.1", "a CNAME https://shop.example.net"], "FILE_TARGET_IS_URL", 9),
        (["sub NS 2001:db8::1"], "FILE_TARGET_IS_ADDRESS", 8),
        (["m CNAME www", "@ MX 10 m"], "FILE_TARGET_IS_ALIAS", 9),
        (["m CNAME www", "sub NS m"], "FILE_NS_IS_ALIAS", 9),
        (["sub NS ns.sub"], "FILE_MISSING_GLUE", 8),
        (["sub NS ns1", "a.sub TXT x"], "FILE_HIDDEN_RECORD", 9),
        (["sub NS ns1", "sub A 151.101.1.1"], "FILE_HIDDEN_RECORD", 9),
        (["d DNAME example.net.", "a.d TXT x"], "FILE_HIDDEN_RECORD", 9),
        (["WWW.example.test. A 151.101.1.80"], "FILE_DUPLICATE_RECORD", 8),
        (["www 60 A 151.101.1.81"], "FILE_UNEQUAL_TTLS", 8),
    ],
)
def test_one_fault_is_one_finding_on_its_line(repo, lines, tag, line):
    repo.zone(*lines)
    run = repo.offline("FILE")
    found = [f for f in run.findings if f["tag"] != "FILE_BIND_WOULD_REFUSE" or not f["cause"]]
    assert [(f["tag"], f["file"], f["line"]) for f in found] == [(tag, FILE, line)]


def test_correct_zone_draws_nothing(repo):
    repo.zone(
        *("@ MX 0 .", "_s._tcp SRV 0 0 0 .", "@ HTTPS 1 . alpn=h2"),
        *("web.eu A 151.101.1.1", "a CNAME web.eu", "b CNAME a", "out CNAME example.net."),
        *("*.dev A 151.101.1.1", "c CNAME app.dev", "m MX 10 mail.dev"),
        *("10.0.0.1 A 151.101.1.1", "numbered CNAME 10.0.0.1"),
        *("sub NS ns.sub", "ns.sub A 151.101.1.1", "d CNAME x.sub", "sub2 NS ns.sub"),
        *("example.net._report._dmarc TXT v=DMARC1", "_acme-challenge CNAME _acme-challenge.x"),
        *("old DNAME example.net.", "e CNAME x.old", 't TXT "# not a comment"'),
        *("a NSEC b CNAME", "_sip._udp.example.com TXT x", "f.example.test.example.test. TXT x"),
    )
    assert repo.offline("FILE").findings == []


@pytest.mark.parametrize(
    ("line", "is_faulty"),
    [
        ("1 PTR host.example.net", True),
        ("1 PTR host", True),
        ("1.2.0.192.in-addr.arpa PTR host.example.net.", True),
        ("1 PTR host.example.net.", False),
        ("0/25 NS a.example.net.\n1 CNAME 1.0/25", False),
        ("0-24 PTR 0-25", False),
    ],
)
def test_reverse_zone(repo, line, is_faulty):
    repo.zone(line, name="2.0.192.in-addr.arpa", head=REVERSE)
    assert repo.offline("FILE").tags == ({"FILE_MISSING_DOT"} if is_faulty else set())


@pytest.mark.parametrize(("gone", "tag"), [("@ SOA", "FILE_NO_SOA"), ("@ NS", "FILE_NO_NS")])
def test_top_of_the_zone(repo, gone, tag):
    repo.zone(head=SOUND.replace(gone, ";"))
    assert repo.offline("FILE").blocking == {tag}


def test_file_of_another_zone_is_one_problem(repo):
    repo.zone(head="$ORIGIN other.test.\n" + SOUND)
    assert [f["tag"] for f in repo.offline("FILE").findings if not f["cause"]] == [
        "FILE_WRONG_ZONE"
    ]


def test_sibling_zones_answer_from_their_files(repo):
    repo.zone("a CNAME www.other.test.", "b CNAME gone.other.test.", "c CNAME x.other.test.")
    repo.zone("x CNAME c.example.test.", name="other.test")
    run = repo.offline("FILE")
    assert run.lines("FILE_DANGLING_TARGET") == [9]
    assert run.lines("FILE_CNAME_LOOP") == [10, 8]


def test_line_that_cannot_be_read_causes_no_further_findings(repo):
    repo.zone("mail A 192.0.2.256", "@ MX 10 mail", head=SOUND.replace("14400", "soon"))
    assert repo.offline("FILE").tags == {"FILE_SYNTAX_ERROR"}


def test_one_include_may_serve_several_zones_and_hold_the_soa(repo):
    repo.write("zones/common.inc", SOUND + "a CNAME gone\n")
    for name in ("one.test", "two.test"):
        repo.zone(name=name, head="$INCLUDE common.inc\n")
    places = [(f["args"]["owner"], f["file"], f["line"]) for f in repo.offline("FILE").findings]
    assert places == [("a.one.test", "zones/common.inc", 8), ("a.two.test", "zones/common.inc", 8)]
