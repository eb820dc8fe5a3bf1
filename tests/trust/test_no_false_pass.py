"""Whenever nothing, or only a part, is checked, the first line and the exit status say so."""

import pytest

from tests.kit.running import run

INCOMPLETE = "INCOMPLETE: not everything could be tested, so this is not a pass"
REFUSED = "ERROR: nothing was checked, because the input must be mended first"
FILES = "zones: [{files: 'zones/{zone}.zone'}]"


@pytest.mark.parametrize(
    ("policy", "flags", "status", "says"),
    [
        ("zones: [{files: 'zone/{zone}.zone'}]", ["--offline"], 2, REFUSED),
        ("zones: []", ["--offline"], 2, REFUSED),
        (FILES, ["--offline", "--base", "gone"], 2, REFUSED),
        ("zones: [example.test]", ["--offline"], 3, INCOMPLETE),
        ("zones: [example.test]", ["--offline", "--changed", "--base", "HEAD"], 3, INCOMPLETE),
        (FILES, ["--offline", "--case", "BASIC"], 3, INCOMPLETE),
        (FILES, ["--deadline", "0.001"], 3, INCOMPLETE),
        ("zones: [other.test]", ["--case", "CONSISTENCY01"], 3, INCOMPLETE),
        ("zones: [other.test]\nskip: [BASIC]", [], 3, INCOMPLETE),
        ("zones: [other.test]\nseverity: {B01_NO_CHILD: off}", [], 3, INCOMPLETE),
        (FILES, ["--offline", "zones/exmaple.test.zone"], 2, REFUSED),
        (FILES, ["--offline", "README.md"], 0, "NOTHING TO CHECK: no zone is in the given files"),
        (
            FILES,
            ["--offline", "--shard", "1/999"],
            0,
            "NOTHING TO CHECK: no zone is in shard 1/999",
        ),
        (FILES, ["--offline"], 0, "PASS: nothing blocks in 1 zone (offline, files only)"),
        (
            "zones: [{files: 'zones/{zone}.zone'}, other.test]",
            ["--offline"],
            0,
            "PASS: nothing blocks in 1 zone (offline, files only; 1 more zone not tested)",
        ),
    ],
)
def test_first_line_and_status(world, repo, step, policy, flags, status, says):
    repo.zone()
    repo.write("README.md", "Our zones")
    repo.policy(policy)
    repo.commit()
    done = run("check", *flags, *world.flags)
    first_line = (step / "summary").read_text().partition("\n")[0].replace("`", "")
    assert (done.status, first_line.partition("zonegate ")[2]) == (status, says)
    assert done.first_line.startswith("::error" if status == 2 else says)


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
