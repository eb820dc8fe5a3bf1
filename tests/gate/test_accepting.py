"""Saying that a finding is meant: by a flag, or by a comment that lasts for one change."""

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.running import run

DELETION = "CHANGE_MASS_DELETION"
HOSTS = ["$GENERATE 1-20 a$ A 151.101.1.$"]
MORE_HOSTS = ["$GENERATE 1-20 b$ A 151.101.1.$"]
COMMENT = f" ; zonegate: ignore {DELETION}\n@ NS ns1"


@pytest.mark.parametrize(
    "flags",
    [
        ["--accept", DELETION],
        ["--accept", f"change02.{DELETION.lower()}:Example.Test."],
        [f"--accept=FILE_MISSING_DOT, {DELETION}", "--policy-from", "base"],
        ["--accept", DELETION, "--accept", "FILE_MISSING_DOT", FILE],
    ],
)
def test_accepted_for_one_run(repo, flags):
    done = repo.change(HOSTS, [], *flags)
    found = done.one(DELETION)
    assert (done.status, done.json["zones"][0]["outcome"]) == (0, "pass")
    assert (found["status"], found["accepted"]) == ("waived", True)
    assert repo.offline().blocking == {DELETION}


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_report_shows_it(repo, form):
    repo.change(HOSTS, [])
    done = run("check", "--offline", "--accept", DELETION, "--format", form)
    assert "1 finding accepted" in done.first_line
    assert f"accepted with `--accept {DELETION}`" in done.out.partition("Accepted")[2]


def test_other_zones_and_tags_still_block(repo):
    before = {"example.test": HOSTS, "other.test": HOSTS}
    after = {"example.test": ["a CNAME gone"], "other.test": []}
    done = repo.change(before, after, "--accept", f"{DELETION}:example.test")
    blocking = {
        z["name"]: {f["tag"] for f in z["findings"] if f["blocking"]} for z in done.json["zones"]
    }
    assert blocking == {"example.test": {"FILE_DANGLING_TARGET"}, "other.test": {DELETION}}


def test_entry_is_accepted_with_its_details_in_other_zones(repo):
    other = {"other.test": ["a CNAME m5.example.test."]}
    before, after = {"example.test": ["m5 A 151.101.1.5"], **other}, {"example.test": [], **other}
    done = repo.change(before, after, "--accept", "CHANGE_TARGET_REMOVED:example.test")
    assert (done.status, done.one("FILE_DANGLING_TARGET")["accepted"]) == (0, True)


def test_file_that_cannot_be_read_cannot_be_accepted(repo):
    assert repo.change([], ["a A 1"], "--accept", "FILE_SYNTAX_ERROR").status == 1


@pytest.mark.parametrize(
    ("word", "said"),
    [
        ("CHANGE_MASS_DELETON", f"did you mean '{DELETION}'?"),
        ("CHANGE02", "is a case, not a tag"),
        (f"{DELETION}:exampel.test", "did you mean 'example.test'?"),
        (f"{DELETION}:", "is not a domain name"),
    ],
)
def test_bad_value(repo, word, said):
    repo.zone()
    done = run("check", "--offline", "--accept", word)
    assert (done.status, said in done.err) == (2, True), done.err


def test_comment_covers_only_the_change_that_adds_it(repo):
    repo.change([*HOSTS, *MORE_HOSTS], MORE_HOSTS)
    repo.edit(FILE, "\n@ NS ns1", COMMENT)
    assert repo.offline().one(DELETION)["status"] == "waived"
    assert repo.offline(None, "--policy-from", "base").blocking == {DELETION}

    repo.commit()
    repo.zone(head=SOUND.replace("\n@ NS ns1", COMMENT).replace("2026010100", "2026010102"))
    for flags in ([], ["--policy-from", "base"]):
        found = repo.offline(None, *flags).one(DELETION)
        assert found["blocking"]
        assert "covered only the change that added it" in found["advice"]
