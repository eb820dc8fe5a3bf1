"""What a hook judges, and against what. Real git runs the command as its hooks."""

import subprocess

import pytest

from tests.kit.repo import FILE
from tests.kit.running import INSTALLED

DANGLING = "FILE_DANGLING_TARGET"
SERIAL = "CHANGE_SERIAL_NOT_INCREASED"
HOOK = f"#!/bin/sh\nexec '{INSTALLED}' check --offline --changed --pre-commit\n"


def attempt(*arguments):
    done = subprocess.run(["git", *arguments], capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def commit(*flags):
    return attempt("commit", "-m", "Change DNS", *flags)


def assert_stopped(outcome, words):
    status, log = outcome
    assert (status, words in " ".join(log.split())) == (1, True), log


def assert_passes(outcome):
    assert outcome[0] == 0, outcome[1]


def unhooked_commit(repo):
    repo.git("add", "-A")
    repo.git("commit", "--no-verify", "-m", "Change DNS")
    return repo.git("rev-parse", "HEAD")


@pytest.fixture
def hooked(repo):
    repo.zone()
    repo.commit()
    for name in ("pre-commit", "pre-merge-commit"):
        repo.write(f".git/hooks/{name}", HOOK).chmod(0o755)
    return repo


@pytest.fixture
def published(hooked, tmp_path):
    """The same with a remote, and on a branch."""
    hooked.git("clone", "--bare", ".", tmp_path / "remote")
    hooked.git("remote", "add", "-f", "origin", tmp_path / "remote")
    hooked.git("switch", "-c", "change")
    return hooked


@pytest.fixture
def behind(published):
    """The branch has a zone of its own, and main has since gained a fault."""
    published.zone(name="mine.test")
    unhooked_commit(published)
    published.git("push", "origin", "change")
    published.git("switch", "main")
    published.append(FILE, "theirs CNAME gone")
    unhooked_commit(published)
    published.git("push", "origin", "main")
    published.git("switch", "change")
    return published


@pytest.fixture
def push(repo, monkeypatch):
    """Runs the hook as pre-commit does before a push."""

    def push(start, end):
        monkeypatch.setenv("PRE_COMMIT_FROM_REF", repo.git("rev-parse", start))
        monkeypatch.setenv("PRE_COMMIT_TO_REF", repo.git("rev-parse", end))
        monkeypatch.setenv("PRE_COMMIT_REMOTE_NAME", "origin")
        return repo.offline(None, "--changed", "--pre-commit")

    return push


def test_index_is_judged_and_not_the_work_tree(hooked):
    hooked.append(FILE, "a CNAME gone")
    hooked.raise_serial()
    hooked.git("add", FILE)
    hooked.edit(FILE, "CNAME gone", "CNAME www")
    assert_stopped(commit(), DANGLING)
    hooked.git("add", FILE)
    hooked.append(FILE, "not even a record")
    assert_passes(commit())


def test_pushed_commit_is_judged_and_not_the_work_tree(published, push):
    published.append(FILE, "a CNAME gone")
    published.raise_serial()
    bad = unhooked_commit(published)
    published.edit(FILE, "CNAME gone", "CNAME www")
    good = unhooked_commit(published)
    published.append(FILE, "not even a record")
    assert push("origin/main", bad).blocking == {DANGLING}
    assert push("origin/main", good).status == 0


def test_one_rise_of_the_serial_serves_a_branch(published):
    published.append(FILE, "a TXT x")
    assert_stopped(commit("-a"), SERIAL)
    published.raise_serial()
    assert_passes(commit("-a"))
    published.append(FILE, "b TXT x")
    assert_passes(commit("-a"))
    published.append(FILE, "c TXT x")
    assert_passes(commit("-a", "--amend"))

    published.git("push", "origin", "change:main")
    published.append(FILE, "d TXT x")
    assert_stopped(commit("-a"), SERIAL)


def test_branch_may_undo_what_it_has_not_published(published):
    published.zone(name="exmaple.test")
    published.append(FILE, *(f"h{number} TXT x" for number in range(20)))
    published.raise_serial()
    unhooked_commit(published)
    published.git("rm", "zones/exmaple.test.zone")
    published.git("checkout", "origin/main", "--", FILE)
    assert published.offline(None, "--pre-commit").blocking == set()

    published.git("push", "origin", "change:main")
    blocking = published.offline(None, "--pre-commit").blocking
    assert {"CHANGE_ZONE_REMOVED", "CHANGE_MASS_DELETION"} <= blocking


def test_without_a_remote_each_commit_raises_the_serial(hooked):
    hooked.append(FILE, "a TXT x")
    hooked.raise_serial()
    assert_passes(commit("-a"))
    hooked.append(FILE, "b TXT x")
    assert_stopped(commit("-a"), SERIAL)


def test_merge_is_not_blamed_for_what_main_has(behind):
    assert_passes(attempt("merge", "--no-edit", "origin/main"))


def test_pull_on_main_is_not_blamed_for_what_was_published(behind):
    behind.git("switch", "-C", "main")
    assert_passes(attempt("pull", "--no-rebase", "--no-edit", "origin", "main"))


def test_fork_is_not_blamed_for_what_upstream_has(behind, push):
    behind.git("update-ref", "refs/remotes/upstream/main", "origin/main")
    behind.git("update-ref", "refs/remotes/origin/main", "origin/main~1")
    assert_passes(attempt("merge", "--no-edit", "upstream/main"))
    assert push("origin/change", "HEAD").blocking == set()
    # What is pushed on to another remote as it is has yet to be judged for that one.
    assert DANGLING in push("origin/main", "upstream/main").blocking


@pytest.mark.parametrize(("target", "status"), [("www", 0), ("gone", 1)])
def test_merge_answers_for_its_own_edits(behind, target, status):
    behind.git("merge", "--no-commit", "origin/main")
    behind.append("zones/mine.test.zone", f"a CNAME {target}")
    outcome = commit("-a")
    assert (outcome[0], DANGLING in outcome[1]) == (status, bool(status)), outcome[1]


@pytest.mark.parametrize("command", ["merge", "rebase"])
def test_push_is_not_blamed_for_what_main_has(behind, push, command):
    behind.git(command, "--no-verify", "origin/main")
    assert push("origin/change", "HEAD").blocking == set()
    behind.append("zones/mine.test.zone", "a CNAME gone")
    unhooked_commit(behind)
    assert push("origin/change", "HEAD").blocking == {DANGLING}


@pytest.mark.parametrize("ignored", ["", "*.gen"])
def test_new_include_that_git_lacks(hooked, ignored):
    hooked.write(".git/info/exclude", ignored)
    hooked.write("zones/hosts.gen", "a TXT x\n")
    hooked.append(FILE, "$INCLUDE hosts.gen")
    hooked.raise_serial()
    assert_stopped(commit("-a"), "is not added to git")
    hooked.append(".zonegate.yml", "generated: [zones/*.gen]")
    assert_passes(commit("-a"))


@pytest.mark.parametrize("ignored", ["", "zones/*"])
def test_zone_that_is_removed_from_git_and_stays_on_disk(hooked, ignored):
    hooked.write(".git/info/exclude", ignored)
    hooked.git("rm", "--cached", FILE)
    assert_stopped(commit(), "CHANGE_ZONE_REMOVED")
