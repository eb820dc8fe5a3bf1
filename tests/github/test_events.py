"""The base of each event, in a checkout made as actions/checkout makes it."""

import pytest

from tests.kit.github import pull_request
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
