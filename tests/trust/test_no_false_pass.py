"""Whenever nothing, or only a part, is checked, the first line and the exit status say so."""

import pytest

from tests.kit.running import run

INCOMPLETE = "INCOMPLETE: not everything could be tested, so this is not a pass"
REFUSED = "ERROR: nothing was checked, because the input must be mended first"
FILES = "zones: [{files: 'zones/{zone}.zone'}]"


@pytest.fixture
def check(world, repo, step):
    """Gives the run, and the first line of its job summary."""

    def check(policy, flags):
        repo.zone()
        repo.write("README.md", "Our zones")
        repo.policy(policy)
        repo.commit()
        done = run("check", *flags, *world.flags)
        first_line = (step / "summary").read_text().partition("\n")[0].replace("`", "")
        return done, first_line.partition("zonegate ")[2]

    return check


@pytest.mark.parametrize(
    ("policy", "flags", "cause"),
    [
        ("zones: [{files: 'zone/{zone}.zone'}]", [], "matches no file"),
        ("zones: []", [], "lists no zone"),
        (FILES, ["--base", "gone"], "git has no commit"),
        (FILES, ["zones/exmaple.test.zone"], "check the spelling"),
    ],
)
def test_refused(check, policy, flags, cause):
    done, says = check(policy, ["--offline", *flags])
    assert (done.status, says) == (2, REFUSED)
    assert done.first_line.startswith("::error") and cause in done.first_line


@pytest.mark.parametrize(
    ("policy", "flags", "cause"),
    [
        ("zones: [example.test]", ["--offline"], "no zone has a file"),
        (
            "zones: [example.test]",
            ["--offline", "--changed", "--base", "HEAD"],
            "no zone has a file",
        ),
        (FILES, ["--offline", "--case", "BASIC"], "the run is offline"),
        (FILES, ["--deadline", "0.001"], "deadline"),
        ("zones: [other.test]", ["--case", "CONSISTENCY01"], "no working name server"),
        ("zones: [other.test]\nskip: [BASIC]", [], "no working name server"),
        ("zones: [other.test]\nseverity: {B01_NO_CHILD: off}", [], "no working name server"),
    ],
)
def test_incomplete(check, policy, flags, cause):
    done, says = check(policy, flags)
    assert (done.status, says, done.first_line) == (3, INCOMPLETE, f"{INCOMPLETE}.")
    assert cause in done.out, done.out


@pytest.mark.parametrize(
    ("policy", "flags", "expected"),
    [
        (FILES, ["README.md"], "NOTHING TO CHECK: no zone is in the given files"),
        (FILES, ["--shard", "1/999"], "NOTHING TO CHECK: no zone is in shard 1/999"),
        (FILES, [], "PASS: nothing blocks in 1 zone (offline, files only)"),
        (
            "zones: [{files: 'zones/{zone}.zone'}, other.test]",
            [],
            "PASS: nothing blocks in 1 zone (offline, files only; 1 more zone not tested)",
        ),
    ],
)
def test_pass_says_how_much_was_checked(check, policy, flags, expected):
    done, says = check(policy, ["--offline", *flags])
    assert (done.status, says, done.first_line) == (0, expected, f"{expected}.")


@pytest.mark.parametrize("bad", [["--base", "gone"], ["--no-such-flag"], ["--policy", "gone.yml"]])
def test_refusal_replaces_an_earlier_result(repo, bad):
    repo.zone()
    repo.commit()
    assert repo.offline(None, "--output", "result.json").status == 0
    assert repo.offline(None, "--output", "result.json", *bad).status == 2
    done = run("report", "result.json")
    assert (done.status, done.first_line) == (2, f"{REFUSED}.")


def test_file_checks_pass_but_there_is_no_network(world, repo):
    world.root.ns1.stop()
    repo.zone()
    done = run("check", *world.flags)
    assert (done.status, done.first_line) == (3, f"{INCOMPLETE}.")

    repo.append(".zonegate.yml", "    live: false")
    done = run("check", *world.flags)
    assert (done.status, done.first_line) == (0, "PASS: nothing blocks in 1 zone (files only).")
    assert "no root server answers" in done.out
