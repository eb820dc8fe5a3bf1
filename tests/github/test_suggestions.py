import re

import pytest

from tests.kit.github import pull_request
from tests.kit.repo import FILE, SOUND
from tests.kit.running import run

DOTLESS = "a\tCNAME x.example.net"
FILLER = [f"h{number} A 151.101.1.9" for number in range(10)]


@pytest.fixture
def pull(repo, event, github):
    """Commits the work tree to the pull request, whose base is the first commit."""

    def pull():
        head = repo.commit()
        base = repo.git("rev-list", "--max-parents=0", "HEAD")
        github.show(repo, base, head)
        event("pull_request", pull_request(base, head))

    repo.zone(*FILLER, "old CNAME x.example.org")
    repo.write("hosts/example.org.yaml", "a: {type: A, value: 151.101.1.9}\n")
    repo.append(".zonegate.yml", "  - files: hosts/{zone}.yaml")
    repo.commit()
    return pull


def suggest(*flags):
    return run("check", "--offline", "--suggest", *flags)


def commit_suggestions(repo, github):
    """As GitHub's button does."""
    for comment in sorted(github.review_comments, key=lambda each: -each["line"]):
        block = re.search(
            r"^(`{3,})suggestion\n(.*)\n\1$", comment["body"], re.DOTALL | re.MULTILINE
        )
        lines = repo.read(comment["path"]).split("\n")
        lines[comment.get("start_line", comment["line"]) - 1 : comment["line"]] = [block[2]]
        repo.write(comment["path"], "\n".join(lines).encode())


def test_only_new_faults_on_lines_of_the_diff_are_suggested(repo, github, pull):
    repo.append(FILE, DOTLESS, "b CNAME wwww")
    pull()
    done = suggest()
    assert (done.status, "posted 2 suggestions" in done.err) == (1, True)
    certain, likely = github.review_comments
    assert (certain["path"], certain["line"]) == (FILE, 19)
    assert ("guess" in certain["body"], "guess" in likely["body"]) == (False, True)
    commit_suggestions(repo, github)
    pull()
    assert repo.offline().blocking == {"CHANGE_SERIAL_NOT_INCREASED"}  # far above the diff


def test_nothing_is_posted_unless_it_is_asked_for(repo, github, pull):
    repo.append(FILE, DOTLESS)
    pull()
    run("check", "--offline", "--comment")
    assert (github.reviews, len(github.comments)) == ([], 1)


def test_never_twice(repo, github, pull):
    repo.append(FILE, DOTLESS)
    pull()
    suggest()
    github.review_comments[:0] = [{"user": {"login": "someone"}, "body": "Why?"}] * 150
    repo.edit(FILE, DOTLESS, f"; moved down\n{DOTLESS}")
    pull()
    assert "each is there already" in suggest().err
    repo.append(FILE, "b CNAME x.example.net")
    pull()
    suggest()
    assert [[c["line"] for c in review["comments"]] for review in github.reviews] == [[19], [21]]


def test_marker_that_someone_else_posts_does_not_count(repo, github, pull):
    repo.append(FILE, DOTLESS)
    pull()
    suggest()
    github.review_comments[0]["user"] = {"login": "someone"}
    assert "posted 1 suggestion" in suggest().err


def test_lines_that_read_alike_each_get_one(repo, github, pull):
    alias = ":\n  type: CNAME\n  value: x.example.net"
    repo.append("hosts/example.org.yaml", f"b{alias}", f"c{alias}")
    pull()
    suggest()
    suggest()
    assert [comment["line"] for comment in github.review_comments] == [4, 7]


def test_move_is_one_suggestion_of_several_lines(repo, github, pull):
    provider = "{class: octodns.provider.yaml.YamlProvider, directory: hosts}"
    zones = "{'*': {sources: [files], targets: [files]}}"
    repo.write("octodns.yaml", f"providers: {{files: {provider}}}\nzones: {zones}\n")
    repo.append("hosts/example.org.yaml", "b:", "  type: A", "  value: 151.101.1.9", "  ttl: 60")
    pull()
    suggest()
    commit_suggestions(repo, github)
    assert repo.read("hosts/example.org.yaml").endswith(
        "b:\n  ttl: 60\n  type: A\n  value: 151.101.1.9\n"
    )


def test_line_is_that_of_the_head_and_not_of_the_merge(repo, github, pull, event):
    repo.git("checkout", "-qb", "topic")
    repo.append(FILE, DOTLESS)
    head = repo.commit()
    repo.git("checkout", "-q", "main")
    repo.edit(FILE, SOUND, f"; one\n; two\n{SOUND}")
    base = repo.commit()
    repo.git("checkout", "-q", "--detach")
    repo.git("merge", "-q", "--no-edit", "topic")
    github.show(repo, base, head)
    event("pull_request", pull_request(base, head))
    assert f"{FILE}:21" in suggest().out
    assert [comment["line"] for comment in github.review_comments] == [19]


def test_text_cannot_leave_the_suggestion(repo, github, pull):
    line = f"{DOTLESS} ; ```` @octocat"
    repo.append(FILE, line, "b CNAME y.example.net ; \x1b[2J")
    pull()
    suggest()
    (comment,) = github.review_comments
    assert f"\n`````suggestion\n{line.replace('net', 'net.')}\n`````\n" in comment["body"]


def test_review_that_seemed_to_fail_is_not_repeated(repo, github, pull, waits):
    repo.append(FILE, DOTLESS)
    pull()
    github.fail("POST", 502, after_acting=True)
    suggest()
    assert (len(github.reviews), len(waits)) == (1, 1)


@pytest.mark.parametrize(
    ("state", "words"),
    [({"is_read_only": True}, "read-only"), ({"head": "f" * 40}, "a later commit")],
)
def test_what_cannot_be_posted_is_logged(repo, github, pull, state, words):
    repo.append(FILE, DOTLESS)
    pull()
    vars(github).update(state)
    done = suggest()
    assert (done.status, github.reviews, words in done.err) == (1, [], True)


def test_from_a_result(repo, github, pull):
    repo.append(FILE, DOTLESS)
    pull()
    run("check", "--offline", "--format", "json", "--output", "../result.json")
    assert "posted 1 suggestion" in run("report", "../result.json", "--suggest").err


def test_file_that_the_job_wrote_is_not_quoted(repo, pull):
    repo.append(FILE, "$INCLUDE credentials")
    pull()
    repo.write("zones/credentials", "a A token ; hunter2\n")
    done = run("check", "--offline")
    assert ("FILE_SYNTAX_ERROR" in done.out, "hunter2" in done.out) == (True, False)


def test_comment_and_suggestions_ask_for_the_login_once(github, push, repo):
    base = repo.git("rev-parse", "HEAD")
    github.show(repo, base, push("blog CNAME blog.example.net"))
    for _ in range(2):  # the second run has to tell its own comments from others
        github.requests.clear()
        run("check", "--offline", "--comment", "--suggest")
    assert (len(github.comments), len(github.reviews)) == (1, 1)
    assert [path for _, path, _ in github.requests].count("/api/graphql") == 1
