"""The base of each event, in a checkout made as actions/checkout makes it."""

import shutil

import pytest

from tests.kit.git_server import GIT_AUTHORIZATION, git_server
from tests.kit.github import TOKEN, pull_request
from tests.kit.repo import FILE, Repo

SERIAL = "CHANGE_SERIAL_NOT_INCREASED"


@pytest.fixture
def commits(repo):
    """A pull request that forgets the serial. Its base moved on after it was opened."""
    repo.git("config", "uploadpack.allowAnySHA1InWant", "true")
    repo.zone()
    stale = repo.commit()
    repo.git("switch", "-c", "change")
    repo.append(FILE, "a TXT x")
    head = repo.commit()
    repo.git("switch", "main")
    repo.zone(name="other.test")
    base = repo.commit()
    repo.git("switch", "-c", "merged")
    repo.git("merge", "--no-ff", "-m", "Merge", "change")
    return {"stale": stale, "head": head, "base": base, "merge": repo.git("rev-parse", "HEAD")}


@pytest.fixture
def checkout(repo, tmp_path, monkeypatch):
    def checkout(commit, depth=("--depth=1",)):
        clone = Repo(tmp_path / "clone")
        clone.git("remote", "add", "origin", f"file://{repo.root}")
        clone.git("fetch", *depth, "origin", commit)
        clone.git("checkout", "--detach", commit)
        monkeypatch.chdir(clone.root)
        return clone

    return checkout


@pytest.mark.parametrize("name", ["pull_request", "pull_request_target", "merge_group", "push"])
def test_base_is_fetched_into_a_shallow_checkout(commits, checkout, event, name):
    payload = pull_request(commits["stale"], commits["head"])
    event(name, payload | {"merge_group": {"base_sha": commits["base"]}, "before": commits["base"]})
    run = checkout(commits["merge"]).offline(None, "--changed")
    assert run.json["base"] == commits["base"][:12]
    assert ([zone["name"] for zone in run.json["zones"]], run.blocking) == (
        ["example.test"],
        {SERIAL},
    )


@pytest.mark.parametrize(
    ("name", "payload"),
    [("schedule", {}), ("push", {"before": "0" * 40}), ("push", {"before": "1" * 40})],
)
def test_events_without_a_base(commits, checkout, event, name, payload):
    event(name, payload)
    run = checkout(commits["merge"]).offline(None, "--changed")
    assert (run.json["base"], len(run.json["zones"])) == (None, 2)


def test_full_clone_stays_full(commits, checkout, event):
    event("pull_request", pull_request(commits["base"], commits["head"]))
    clone = checkout(commits["head"], depth=())
    run = clone.offline()
    assert (run.json["base"], run.blocking) == (commits["stale"][:12], {SERIAL})
    assert clone.git("rev-parse", "--is-shallow-repository") == "false"


@pytest.mark.parametrize("flags", [[], ["--base", "none"]])
def test_default_checkout_of_pull_request_target_is_refused(commits, checkout, event, flags):
    event("pull_request_target", pull_request(commits["base"], commits["head"]))
    run = checkout(commits["base"]).offline(None, *flags)
    assert run.status == 2
    assert "does not hold the pull request" in run.err


def test_base_that_cannot_be_fetched_is_an_error(commits, checkout, event):
    event("merge_group", {"merge_group": {"base_sha": "1" * 40}})
    assert checkout(commits["merge"]).offline().status == 2


def test_named_base_is_fetched(commits, checkout, event):
    event("workflow_dispatch", {})
    assert checkout(commits["merge"]).offline(None, "--base", "origin/main").blocking == {SERIAL}


def test_shallow_checkout_of_the_branch_is_deepened(commits, checkout, event):
    event("pull_request", pull_request(commits["base"], commits["head"]))
    run = checkout(commits["head"]).offline()
    assert (run.json["base"], run.blocking) == (commits["stale"][:12], {SERIAL})


@pytest.mark.parametrize("name", ["pull_request", "merge_group"])
def test_checkout_without_git_is_refused(commits, checkout, event, name):
    payload = pull_request(commits["base"], commits["head"])
    event(name, payload | {"merge_group": {"base_sha": commits["base"]}})
    clone = checkout(commits["merge"])
    shutil.rmtree(clone.root / ".git")
    run = clone.offline()
    assert (run.status, "no .git" in run.err) == (2, True)
    assert clone.offline(None, "--base", "none").status == 0


def test_previous_tip_that_is_gone_is_an_unknown_base(commits, checkout, event):
    event("push", {"before": "1" * 40})
    assert checkout(commits["merge"]).offline().json["notes"][0].startswith("The base is unknown")


def test_workspace_of_a_container_job_has_another_owner(commits, checkout, event, monkeypatch):
    event("pull_request", pull_request(commits["base"], commits["head"]))
    clone = checkout(commits["merge"])
    other_owner = "GIT_TEST_ASSUME_DIFFERENT_OWNER"
    clone.git("config", "remote.origin.uploadpack", f"env -u {other_owner} git-upload-pack")
    monkeypatch.setenv(other_owner, "1")
    assert "dubious ownership" in clone.offline().err
    monkeypatch.setenv("GITHUB_WORKSPACE", str(clone.root))
    assert clone.offline().blocking == {SERIAL}


def test_sparse_checkout_fetches_what_it_lacks_with_the_token(
    repo, commits, event, tmp_path, monkeypatch
):
    repo.git("config", "uploadpack.allowFilter", "true")
    repo.git("switch", "change")
    with git_server(repo.root) as origin:
        clone = Repo(tmp_path / "clone")
        clone.git("remote", "add", "origin", f"{origin}/.git")
        with_token = ("-c", f"http.extraheader=Authorization: {GIT_AUTHORIZATION}")
        clone.git(
            *with_token, "fetch", "--filter=blob:none", "--depth=1", "origin", commits["merge"]
        )
        clone.git("sparse-checkout", "set", "--no-cone", ".zonegate.yml", FILE)
        clone.git(*with_token, "checkout", "--detach", commits["merge"])
        monkeypatch.chdir(clone.root)
        event("pull_request", pull_request(commits["base"], commits["head"]))
        monkeypatch.setenv("GITHUB_SERVER_URL", origin)
        assert clone.offline().status == 2

        monkeypatch.setenv("GITHUB_TOKEN", TOKEN)
        run = clone.offline()
    # The zone that is not checked out is neither removed nor left unread.
    assert (run.blocking, len(run.json["zones"])) == ({SERIAL}, 2)
    assert GIT_AUTHORIZATION not in clone.read(".git/config")
