"""A label accepts what was found when it was set, and nothing that a later push brings."""

import pytest

from tests.kit.github import BOT, pull_request
from tests.kit.repo import FILE
from tests.kit.running import run
from zonegate.cases.catalog import all_cases
from zonegate.model.acceptance import label_for
from zonegate.policy.acceptance import from_label

DANGLING, DELETION = label_for("FILE_DANGLING_TARGET"), label_for("CHANGE_MASS_DELETION")
HOSTS = [f"h{number} A 151.101.1.{number}" for number in range(30)]
FIRST, SECOND = "a CNAME gone", "b CNAME lost"


class PullRequest:
    """Each method sends the event of its name, and returns the run."""

    def __init__(self, repo, event):
        self.repo, self.event, self.labels = repo, event, []
        repo.zone(*HOSTS)
        self.base = self.head = repo.commit()

    def commit(self, *lines):
        self.repo.zone(*lines)
        self.repo.raise_serial()
        self.head = self.repo.commit()

    def push(self, *lines):
        self.commit(*lines)
        return self.send("synchronize")

    def label(self, name, *flags):
        self.labels += [name] * (name not in self.labels)
        return self.send("labeled", *flags, label={"name": name})

    def unlabel(self, name):
        self.labels.remove(name)
        return self.send("unlabeled", label={"name": name})

    def send(self, action, *flags, **more):
        payload = {**pull_request(self.base, self.head), "action": action, **more}
        payload["pull_request"]["labels"] = [{"name": name} for name in self.labels]
        self.event("pull_request", payload)
        return run("check", "--offline", "--changed", "--comment", *flags)


@pytest.fixture
def pull(repo, event, github):
    return PullRequest(repo, event)


def comment(github):
    (only,) = (each for each in github.comments if each["user"]["login"] == BOT)
    return only["body"]


def test_comment_names_the_label_and_shows_what_it_accepted(pull, github):
    assert pull.push(*HOSTS[20:]).status == 1
    assert f"with the label `{DELETION}`" in comment(github)

    assert pull.label(DELETION).status == 0
    assert "1 finding accepted" in comment(github)
    assert "20 of the zone's 36 records" in comment(github).partition("Accepted")[2]
    assert f"accepted with the label `{DELETION}`" in comment(github)

    assert pull.unlabel(DELETION).status == 1


def test_push_that_brings_nothing_further_keeps_the_acceptance(pull):
    pull.push(*HOSTS[20:], FIRST)
    pull.label(DELETION)
    assert pull.label(DANGLING).status == 0
    assert pull.push(FIRST, "new TXT x", *HOSTS[20:]).status == 0


def test_push_cannot_slip_a_further_finding_through(pull, github):
    pull.push(*HOSTS, FIRST)
    pull.label(DANGLING)
    assert pull.push(*HOSTS, FIRST, SECOND).status == 1
    blocking, _, accepted = comment(github).partition("Accepted")
    assert ("b.example.test" in blocking, "a.example.test" in blocking) == (True, False)
    assert "a.example.test" in accepted
    assert "remove it and set it again" in blocking

    for done in (pull.label("bug"), pull.label(DELETION), pull.send("reopened")):
        assert done.status == 1
    pull.unlabel(DANGLING)
    assert pull.label(DANGLING).status == 0


def test_push_cannot_delete_other_records_in_the_same_number(pull):
    pull.push(*HOSTS[20:])
    pull.label(DELETION)
    assert pull.push(*HOSTS[:10]).status == 1


def test_label_that_is_set_ahead_accepts_nothing_later(pull):
    pull.push(*HOSTS, "new TXT x")
    pull.label(DANGLING)
    assert pull.push(*HOSTS, FIRST).status == 1


def test_push_whose_run_was_cancelled_is_not_accepted_by_another_label(pull):
    pull.push(*HOSTS, FIRST)
    pull.labels.append(DANGLING)
    pull.commit(*HOSTS, FIRST, SECOND)
    assert pull.label("bug").status == 1


def test_two_labels_in_a_row(pull):
    pull.push(*HOSTS[20:], FIRST)
    pull.labels.append(DELETION)  # its run is cancelled
    assert pull.label(DANGLING).status == 0


def test_label_does_not_cover_a_commit_that_was_pushed_while_its_run_waited(pull, repo):
    pull.push(*HOSTS, FIRST)
    repo.append(FILE, SECOND)
    repo.commit()
    assert pull.label(DANGLING).status == 1


def test_strangers_copy_of_the_comment_counts_for_nothing(pull, github):
    pull.push(*HOSTS, FIRST)
    pull.label(DANGLING)
    github.comments[0]["user"] = {"login": "stranger"}
    assert pull.send("synchronize").status == 1


def test_read_only_token_and_the_comment_of_a_second_workflow(pull, github, tmp_path):
    pull.push(*HOSTS, FIRST)
    github.is_read_only = True
    result = tmp_path / "result.json"
    assert pull.label(DANGLING, "--format", "json", "--output", result).status == 0
    assert pull.send("synchronize").status == 1
    github.is_read_only = False
    run("report", result, "--comment")
    assert pull.send("synchronize").status == 0


def test_api_that_fails_accepts_only_the_label_just_set(pull, github, waits):
    pull.push(*HOSTS, FIRST)
    github.fail("GET", 500, times=100)
    assert pull.label(DANGLING).status == 0
    done = pull.send("synchronize")
    assert (done.status, "cannot be read" in done.out) == (1, True)


def test_merge_queue_takes_what_was_accepted(pull, repo, event):
    pull.push(*HOSTS, FIRST)
    pull.label(DANGLING)
    branch = f"refs/heads/gh-readonly-queue/main/pr-7-{pull.base}"
    event("merge_group", {"merge_group": {"base_sha": pull.base, "head_ref": branch}})
    assert run("check", "--offline").status == 0
    repo.append(FILE, SECOND)
    assert run("check", "--offline").status == 1


def test_label_for_one_zone_a_misspelt_one_and_labels_turned_off(pull):
    pull.push(*HOSTS, FIRST)
    assert pull.label(f"{DANGLING}:other.test").status == 1
    assert "accepts nothing" in pull.label(DANGLING[:-1]).out
    assert pull.label(DANGLING, "--no-labels").status == 1
    assert pull.label(f"{DANGLING}:example.test").status == 0


def test_no_label_is_offered_for_a_file_that_cannot_be_read(pull, github):
    assert pull.push("a A 1").status == 1
    assert "zonegate: accept" not in comment(github)


def test_every_tag_has_a_label_that_github_takes():
    for case in all_cases():
        for tag in case.tags:
            assert len(label_for(tag)) <= 50
            assert (case.id, tag) in from_label(label_for(tag)).covers
