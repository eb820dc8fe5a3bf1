"""Each ordinary slip blocks as one problem, whose words lead to the mend."""

import re

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.running import run

SPF = '"v=spf1 mx -all"'
MAIL = f'@ MX 10 mail\nmail A 151.101.1.25\n@ TXT {SPF}\n_dmarc TXT "v=DMARC1; p=reject"\n'


@pytest.mark.parametrize(
    ("old", "new", "tag", "words"),
    [
        (SPF, SPF.strip('"'), "SPF_SYNTAX_ERROR", "straight quotes"),
        (SPF, "\u201cv=spf1 mx -all\u201d", "SPF_SYNTAX_ERROR", "straight quotes"),
        ("v=spf1", "v=spf", "SPF_SYNTAX_ERROR", "v=spf1 and a space"),
        (SPF, f"{SPF} # spf", "FILE_NOT_A_COMMENT", "semicolon"),
        (SPF, f'{SPF}\n@ TXT "v=spf1 ~all"', "SPF_MULTIPLE_RECORDS", "Merge"),
        ('"v=DMARC1; p=reject"', "v=DMARC1; p=reject", "DMARC_SYNTAX_ERROR", "in quotes"),
        (
            "www A 151.101.1.80",
            "www CNAME https://shop.example.net.",
            "FILE_TARGET_IS_URL",
            "https://",
        ),
        (
            "www A 151.101.1.80",
            "www CNAME https://shop.example.net/",
            "FILE_TARGET_IS_URL",
            "https://",
        ),
        ("MX 10 mail", "MX 10 mial", "FILE_DANGLING_TARGET", "spelling"),
        ("@ MX 10 mail\n", "", "CHANGE_APEX_MX_REMOVED", "MX 0 ."),
        ("NS ns2", "NS ns2.example.test", "FILE_MISSING_DOT", "dot at its end"),
        ("$TTL", "$ORIGIN example.test\n$TTL", "FILE_MISSING_DOT", "dot at its end"),
        ("3600\n@ SOA", "3600\n$ORIGIN example.test\n@ SOA", "FILE_MISSING_DOT", "dot at its end"),
        ("$TTL", "$ORIGIN other.test.\n$TTL", "FILE_WRONG_ZONE", "other.test"),
    ],
)
def test_slip(repo, old, new, tag, words):
    repo.zone(head=SOUND + MAIL)
    repo.commit()
    repo.edit(FILE, old, new)
    repo.raise_serial()
    done = run("check", "--offline")
    entries = re.findall(r"^  [A-Z]+ (\w+)", done.out.partition("Already there")[0], re.MULTILINE)
    assert (done.status, entries) == (1, [tag]), done.out
    assert " ".join(done.out.split()).count(words) >= 1


@pytest.mark.parametrize("old", ["NS ns2", "SOA ns1", "MX 10 mail"])
def test_missing_dot_folds_only_what_it_causes(repo, old):
    repo.zone(head=SOUND + MAIL)
    repo.commit()
    repo.edit(FILE, old, f"{old}.example.test")
    repo.edit(FILE, f"@ TXT {SPF}", "")
    assert repo.offline().one("Z11_NO_SPF_FOUND")["cause"] is None
    assert repo.offline(None, "--base", "none").one("NO_IPV6_NS_CHILD")["cause"] is None


def test_run_without_a_base_says_what_it_cannot_see(repo):
    repo.zone()
    repo.commit()
    assert "serials and deletions are not checked" in run("check", "--offline").out
