"""Slips that load, each beside a sound look-alike."""

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.running import run as run_command

WILD = "* A 151.101.1.9"
TOKEN = "3f9a8b7c6d5e4f3a2b1c"


@pytest.mark.parametrize(
    ("lines", "tag", "words"),
    [
        (["a TXT “key=abc”"], "FILE_CURLY_QUOTES", "curly quotes"),
        (['a TXT "“key=abc”"'], "FILE_CURLY_QUOTES", "curly quotes"),
        (['a TXT "key=\u2018abc\u2019"'], "FILE_CURLY_QUOTES", "curly quotes"),
        (['a TXT "key=abc”"'], "FILE_CURLY_QUOTES", "curly quotes"),
        ([r"a TXT \147key=abc\148"], "FILE_CURLY_QUOTES", "curly quotes"),
        (["bücher TXT x"], "FILE_NAME_NOT_ASCII", "write xn--bcher-kva.example.test"),
        (["a CNAME Bücher.example."], "FILE_NAME_NOT_ASCII", "write xn--bcher-kva.example"),
        (["a CNAME shop\u200b.example."], "FILE_NAME_NOT_ASCII", "without U+200B"),
        (["a CNAME shop.example.net/de."], "FILE_TARGET_HAS_ODD_CHARACTER", "'/'"),
        (["a CNAME shop.example.net:8080."], "FILE_TARGET_HAS_ODD_CHARACTER", "':'"),
        (["a MX 10 mail@example.net."], "FILE_TARGET_HAS_ODD_CHARACTER", "'@'"),
        (["a CNAME *.example.net."], "FILE_TARGET_HAS_ODD_CHARACTER", "'*'"),
        ([r"a CNAME b\032c.example.net."], "FILE_TARGET_HAS_ODD_CHARACTER", "a space"),
        (["a CNAME abc123."], "FILE_TARGET_IS_BARE_WORD", "abc123"),
        (["_auth.a TXT one", "_auth.b CNAME two."], "FILE_TARGET_IS_BARE_WORD", "two"),
        (["@ MX 10 mail."], "FILE_TARGET_IS_BARE_WORD", "mail"),
        ([WILD, f"a CNAME {TOKEN}"], "FILE_TARGET_IS_BARE_WORD", TOKEN),
        ([WILD, "a CNAME wwww"], "FILE_TARGET_MISSPELT", "mean www.example.test?"),
        ([WILD, "mail A 151.101.1.1", "@ MX 1 mial"], "FILE_TARGET_MISSPELT", "mean mail.example"),
        (["_x.status.example TXT x"], "FILE_OWNER_REPEATS_ZONE", "mean _x.status.example.test?"),
    ],
)
def test_slip_is_a_warning_with_its_mend(repo, lines, tag, words):
    repo.zone(*lines)
    repo.append(".zonegate.yml", "server: nsd")
    run = repo.offline("FILE")
    assert (run.status, run.tags, run.lines(tag)) == (0, {tag}, [7 + len(lines)])
    assert words in run.one(tag)["message"]


def test_look_alikes_draw_nothing(repo):
    repo.zone(
        *('a TXT "She said “yes”"', 'b TXT "it\u2019s ours"', "xn--bcher-kva TXT x"),
        *("Büro._ipp._tcp TXT x", "_ipp._tcp PTR Büro._ipp._tcp"),
        *("c CNAME _d._domainkey.example.net.", "e CNAME 1.0/25.2.0.192.in-addr.arpa."),
        *("_proof CNAME abc123.", "f CNAME localhost.", "g MX 0 ."),
        *(
            WILD,
            "web1 A 151.101.1.1",
            "h CNAME web2",
            "i CNAME shop",
            "apps CNAME app",
            "j CNAME k",
        ),
        *("example TXT x", "k.example TXT x", "example.net._report._dmarc TXT x"),
    )
    assert repo.offline("FILE").findings == []


@pytest.mark.parametrize(
    ("owner", "is_slip"),
    [
        ("a.dev", True),
        ("dev.example", True),
        ("a.example.test", True),
        ("dev", False),
        ("a.test", False),
        ("dev.a", False),
        ("a.dev.dev.example.test.", False),
    ],
)
def test_owner_in_a_deeper_zone(repo, owner, is_slip):
    repo.zone(f"{owner} TXT x", name="dev.example.test")
    assert repo.offline("FILE").tags == ({"FILE_OWNER_REPEATS_ZONE"} if is_slip else set())


def test_what_the_base_does_often_is_no_slip(repo):
    repo.zone(*(f"{name}.example TXT x" for name in "abc"))
    repo.commit()
    repo.append(FILE, "d.example TXT x")
    assert repo.offline("FILE").findings == []


def test_response_policy_zone(repo):
    repo.zone(
        "bad.example CNAME *.", "ok.example CNAME rpz-passthru.", name="example.rpz", head=SOUND
    )
    assert repo.offline("FILE12").findings == []


def test_host_that_is_named_like_a_policy_action_hides_nothing(repo):
    repo.zone("a CNAME rpz-feed.example.net.", "b CNAME abc123.")
    assert repo.offline("FILE12").tags == {"FILE_TARGET_IS_BARE_WORD"}


def test_binds_refusal_keeps_the_mend(repo):
    repo.zone("bücher A 151.101.1.1")
    repo.append(".zonegate.yml", "server: bind")
    run = repo.offline("FILE")
    assert run.blocking == {"FILE_REFUSED"}
    assert "xn--bcher-kva" in run_command("check", "--offline").out
