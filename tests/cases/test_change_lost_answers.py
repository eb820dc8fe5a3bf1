"""CHANGE15 and 16: an edit that takes something from another line."""

import re

import pytest

from tests.kit.repo import FILE
from tests.kit.running import run

WILDCARD, HOST = "* A 151.101.1.9", "m5 A 151.101.1.5"
SHADOWED, REMOVED = "CHANGE_WILDCARD_SHADOWED", "CHANGE_TARGET_REMOVED"
PASSED = "CHANGE_RECORDS_PASS_TO_OTHER_NAME"


@pytest.mark.parametrize(
    "line", ["_acme-challenge.shop TXT x", "shop MX 1 www", "a.shop A 151.101.1.2"]
)
@pytest.mark.parametrize("wildcard", [WILDCARD, "* CNAME other.test.", "* CNAME www"])
def test_shadowed_wildcard(repo, wildcard, line):
    done = repo.change([wildcard], [wildcard, line])
    assert (done.status, done.warned, done.source(SHADOWED)) == (0, {SHADOWED}, line)
    assert done.args(SHADOWED)["names"] == ["shop.example.test"]


def test_wildcard_that_a_missing_dot_shadows_is_one_entry(repo):
    done = repo.change([WILDCARD], [WILDCARD, "_acme-challenge.example.test TXT x"])
    assert done.one(SHADOWED)["cause"] == "FILE_MISSING_DOT"


def test_alias_loses_the_wildcards_address_too(repo):
    kept = [WILDCARD, "a CNAME shop"]
    done = repo.change(kept, [*kept, "shop TXT x"])
    assert done.args(SHADOWED)["names"] == ["shop.example.test", "a.example.test"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ([WILDCARD], [WILDCARD, "shop AAAA 2a04:4e42::1"]),
        ([WILDCARD], [WILDCARD, "shop CNAME other.test."]),
        ([WILDCARD], [WILDCARD, "_acme-challenge.shop TXT x", "shop A 151.101.1.9"]),
        ([WILDCARD], [WILDCARD, "_acme-challenge TXT x", "_sip._tcp SRV 0 0 1 www"]),
        (["* TXT x"], ["* TXT x", "shop MX 1 www"]),
        ([WILDCARD], ["shop TXT x"]),
        ([HOST], []),
        ([HOST, "a CNAME m5"], []),
        ([HOST, "a CNAME m5"], ["a CNAME www"]),
        ([HOST, "a CNAME m5"], ["m5 AAAA 2a04:4e42::1", "a CNAME m5"]),
        ([HOST, "a CNAME m5", WILDCARD], ["a CNAME m5", WILDCARD]),
        (["t TXT x", "_acme-challenge.a CNAME t"], ["_acme-challenge.a CNAME t"]),
    ],
)
def test_names_that_keep_what_they_need(repo, before, after):
    assert repo.change(before, after).warned == set()


def test_removed_host_is_one_entry_on_the_line_where_it_stood(repo):
    here = ["a CNAME m5", "@ MX 1 m5"]
    there = {"other.test": ["b CNAME m5.example.test.", "c CNAME b"]}
    done = repo.change({"example.test": [HOST, *here], **there}, {"example.test": here, **there})
    assert (done.causes, done.source(REMOVED)) == ({REMOVED}, "a CNAME m5")
    assert len(done.all("FILE_DANGLING_TARGET")) == 3
    assert "removes m5.example.test, which 4 records point at" in done.one(REMOVED)["message"]
    text = run("check", "--offline").out
    assert re.findall(r"^  (?:ERROR|WARNING) (\w+)", text, re.MULTILINE) == [REMOVED]
    assert "zones/other.test.zone:8" in text
    assert "fail        other.test    1 blocking" in run("check", "--offline", "--all").out


def test_renamed_host_is_told_on_its_new_line(repo):
    done = repo.change([HOST, "a CNAME m5"], ["m6 A 151.101.1.5", "a CNAME m5"])
    assert done.source(REMOVED) == "m6 A 151.101.1.5"


def test_host_that_is_renamed_by_a_missing_dot_is_one_entry(repo):
    repo.change([HOST, "a CNAME m5"], ["m5.example.test A 151.101.1.5", "a CNAME m5"])
    assert repo.offline().causes == {"FILE_MISSING_DOT"}


def test_two_removed_hosts_are_two_entries(repo):
    aliases = ["a CNAME m5", "b CNAME m6"]
    repo.change([HOST, "m6 A 151.101.1.6", *aliases], aliases)
    assert run("check", "--offline").first_line == "FAIL: 2 problems block this change."


def test_waiver_of_the_dangling_record_still_lets_the_change_pass(repo):
    alias = "a CNAME m5 ; zonegate: ignore FILE_DANGLING_TARGET"
    assert repo.change([HOST, alias], [alias]).status == 0


def test_host_that_keeps_only_a_text(repo):
    kept = ["m5 TXT x", "a CNAME m5", "_proof CNAME m5"]
    done = repo.change([HOST, *kept], kept)
    assert (done.status, done.args(REMOVED)["records"]) == (0, ["a.example.test CNAME"])
    assert "takes the address from m5.example.test" in done.one(REMOVED)["message"]


def test_alias_that_now_leads_to_no_address(repo):
    kept = ["t TXT x", "b CNAME a"]
    done = repo.change([*kept, "a CNAME www"], [*kept, "a CNAME t"])
    assert done.source("CHANGE_ALIAS_LOSES_ADDRESS") == "a CNAME t"
    assert done.args("CHANGE_ALIAS_LOSES_ADDRESS")["names"] == ["a.example.test", "b.example.test"]


def test_misspelt_target_is_told_once(repo):
    done = repo.change(["b CNAME a", "a CNAME www"], ["b CNAME a", "a CNAME ww"])
    assert done.warned == {"FILE_DANGLING_TARGET"}


API, INDENTED = "api A 151.101.1.2", "    AAAA 2a04:4e42::2"
LAB, IN_LAB = "$ORIGIN lab.example.test.", "x A 151.101.1.3"


@pytest.mark.parametrize(
    ("before", "after", "line", "move"),
    [
        ([API, INDENTED], [INDENTED], 8, "AAAA from api.example.test to www.example.test"),
        ([INDENTED], [API, INDENTED], 8, "AAAA from www.example.test to api.example.test"),
        ([LAB, IN_LAB], [IN_LAB], 8, "A from x.lab.example.test to x.example.test"),
        ([IN_LAB], [LAB, API, IN_LAB], 8, "A from x.example.test to x.lab.example.test"),
    ],
)
def test_records_that_pass_to_another_name(repo, before, after, line, move):
    found = repo.change(before, after).one(PASSED)
    assert (found["file"], found["line"], found["args"]["moves"]) == (FILE, line, [move])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ([API, INDENTED], ["app A 151.101.1.2", INDENTED]),
        ([API, INDENTED], ["www A 151.101.1.2", INDENTED]),
        ([API, INDENTED], [INDENTED, API]),
        ([API, INDENTED], ["www" + INDENTED]),
        ([API, INDENTED], ["api" + INDENTED]),
        ([API, INDENTED], []),
        ([LAB, IN_LAB], ["$ORIGIN test.example.test.", IN_LAB]),
        ([LAB, IN_LAB], ["x.lab A 151.101.1.3"]),
        ([LAB, IN_LAB], [IN_LAB, LAB]),
    ],
)
def test_records_that_are_renamed_or_moved(repo, before, after):
    assert PASSED not in repo.change(before, after).tags
