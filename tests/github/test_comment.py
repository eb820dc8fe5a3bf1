import json
import time

import pytest

from tests.kit.github import BOT, TOKEN, FakeGitHub
from tests.kit.repo import FILE
from tests.kit.running import run

BAD, GOOD = "a CNAME gone", "a CNAME www"


def gate(*flags):
    done = run("check", "--offline", "--changed", "--comment", *flags)
    assert TOKEN not in done.out + done.err
    return done


def test_comment_turns_green_in_place(github, push):
    head = push(BAD)
    assert gate().status == 1
    (comment,) = github.comments
    assert "## ❌" in comment["body"]
    assert f"(https://github.example/team/dns/blob/{head}/{FILE}#L8)" in comment["body"]
    assert "+ a.example.test CNAME " in comment["body"]

    head = push(GOOD)
    assert gate().status == 0
    assert github.comments == [comment]
    assert "## ✅" in comment["body"]
    assert f"Commit `{head[:12]}`" in comment["body"]


@pytest.mark.parametrize("flags", [[], ["--changed"]])
def test_none_is_posted_when_no_zone_is_touched(github, push, flags):
    push()
    assert run("check", "--offline", "--comment", *flags).status == 0
    assert github.comments == []


def test_comment_is_updated_when_the_change_is_taken_back(github, push):
    push(BAD)
    gate()
    push()
    gate()
    assert "NOTHING TO CHECK" in github.comments[0]["body"]


def test_broken_policy_replaces_a_green_comment(github, push, repo, step):
    push(GOOD)
    gate()
    repo.append(".zonegate.yml", "nonsense: 1")
    done = gate()
    assert done.status == 2
    assert "::error file=.zonegate.yml,line=3," in done.out
    assert "zonegate ERROR" in github.comments[0]["body"]
    assert "outcome=error" in (step / "output").read_text()


@pytest.mark.parametrize("login", [BOT, "dns-robot"])
def test_found_by_marker_and_author_on_any_page(github, push, login):
    github.login = login
    push(BAD)
    gate()
    body = github.comments.pop()["body"]
    for _ in range(125):
        github.add_comment("stranger", body)
        github.add_comment(login, f"> {body}")
    own = github.add_comment(login, body)
    push(GOOD)
    gate()
    assert [comment for comment in github.comments if "## ✅" in comment["body"]] == [own]


def test_each_policy_has_its_own(github, push, repo):
    repo.write("other.yml", repo.read(".zonegate.yml"))
    push(BAD)
    for flags in ([], ["--policy", "other.yml"]) * 2:
        gate(*flags)
    assert len(github.comments) == 2


@pytest.mark.parametrize(
    ("status", "headers", "after_acting", "wait"),
    [
        (502, {}, True, 0.5),
        (500, {}, False, 0.5),
        (403, {"Retry-After": "7"}, False, 7),
        (403, {"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": "1020"}, False, 21),
        (429, {}, False, 60),
    ],
)
def test_retry_does_not_post_twice(
    github, push, waits, monkeypatch, status, headers, after_acting, wait
):
    push(BAD)
    monkeypatch.setattr(time, "time", lambda: 1000)
    github.fail("POST", status, headers, after_acting=after_acting)
    gate()
    assert (len(github.comments), waits) == (1, [wait])


@pytest.mark.parametrize(
    ("status", "headers"), [(500, {}), (429, {}), (429, {"Retry-After": "999"})]
)
def test_retries_are_bounded(github, push, waits, status, headers):
    push(GOOD)
    github.fail("GET", status, headers, times=99)
    done = gate()
    assert (done.status, github.comments) == (0, [])
    assert "could not post the comment" in done.err
    assert sum(waits) <= 90


@pytest.mark.parametrize(("line", "status"), [(BAD, 1), (GOOD, 0)])
def test_read_only_token(github, push, step, line, status):
    github.is_read_only = True
    push(line)
    done = gate()
    assert done.status == status
    assert "read-only" in done.err
    assert (step / "summary").read_text().startswith("## ")


@pytest.mark.parametrize("way", ["link", "redirect", "graphql"])
def test_token_goes_to_no_other_origin(github, push, monkeypatch, way):
    other = FakeGitHub()
    push(BAD)
    if way == "link":
        github.next_origin = other.origin
        github.comments += [{"id": 1}] * 101
    elif way == "redirect":
        github.fail("GET", 302, {"Location": other.url})
    else:
        monkeypatch.setenv("GITHUB_GRAPHQL_URL", other.url)
    assert gate().status == 1
    other.shut_down()
    assert other.requests == []


@pytest.fixture
def from_fork(github, push, event, repo):
    """A result in result.json, and the workflow_run event that follows it."""
    head = push(BAD)
    run("check", "--offline", "--format", "json", "--output", "result.json")
    fork = {"owner": {"login": "someone"}}
    ran = {"head_sha": head, "head_branch": "fix", "head_repository": fork, "pull_requests": []}
    event("workflow_run", {"workflow_run": ran})
    github.pulls = [{"number": 3, "head": {"sha": "f" * 40}}, {"number": 9, "head": {"sha": head}}]
    return json.loads(repo.read("result.json"))


def test_report_posts_on_the_pull_request_of_the_event(github, from_fork):
    assert run("report", "result.json", "--comment").status == 1
    assert github.requests[-1][:2] == ("POST", "/api/v3/repos/team/dns/issues/9/comments")
    assert "FILE_DANGLING_TARGET" in github.comments[0]["body"]


def test_result_cannot_claim_a_pass_beside_a_blocking_finding(github, from_fork, repo):
    repo.write("result.json", json.dumps(from_fork | {"outcome": "pass", "checkout": "x)[y](z"}))
    assert run("report", "result.json", "--comment").status == 1
    assert "x)[y" not in github.comments[0]["body"]
