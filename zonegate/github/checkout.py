"""The base of each kind of event, in the shallow checkout that a workflow has by default."""

import base64
import os
import re
from pathlib import Path

from zonegate.github.event import Event, server_url
from zonegate.model.errors import BadInput
from zonegate.sources.git import find_commit, git, has_uncommitted_changes


def require_pull_request(event: Event, root: Path) -> None:
    """On pull_request_target the default checkout is the base, where every change would pass."""
    head, proposed = find_commit(root, "HEAD"), event.commit("pull_request.head.sha")
    if not event.is_pull_request or (proposed and proposed in (head, *_parents(root)[1:])):
        return
    is_base = head == event.commit("pull_request.base.sha") and not has_uncommitted_changes(root)
    if event.name == "pull_request_target" or (proposed and is_base):
        raise BadInput(
            "the checkout does not hold the pull request, so there is nothing to judge. Run on "
            "the `pull_request` event, or give actions/checkout "
            "`ref: ${{ github.event.pull_request.head.sha }}`"
        )


def base_of(event: Event, root: Path) -> str | None:
    """The id of the event's base, which is fetched if the clone lacks it."""
    if event.is_pull_request:
        wanted = _pull_request_base(event, root)
    elif event.name == "merge_group":
        wanted = event.commit("merge_group.base_sha")
    else:
        # After a forced push the old tip may be gone. Without a base, all findings count.
        wanted = event.commit("before") if event.name == "push" else None
        return wanted and (find_commit(root, wanted) or fetch(root, wanted))
    if found := wanted and (find_commit(root, wanted) or fetch(root, wanted)):
        return found
    raise BadInput(
        f"cannot fetch the base commit {wanted or '(the event names none)'}. Give actions/checkout "
        "`fetch-depth: 2` (0 in a merge queue), or a token that may read the repository"
    )


def _pull_request_base(event: Event, root: Path) -> str | None:
    parents, tip = _parents(root), event.commit("pull_request.base.sha")
    if len(parents) == 2 and find_commit(root, "HEAD") != event.commit("pull_request.head.sha"):
        return parents[0]  # GitHub's own merge. The event's base may be older than this.
    # The branch itself is checked out: what the base gained since is no part of the change.
    is_there = tip and (find_commit(root, tip) or fetch(root, tip))
    status, fork = git(root, "merge-base", tip, "HEAD") if tip and is_there else (1, "")
    return tip if status else fork


def _parents(root: Path) -> list[str]:
    """From the commit itself, since a shallow clone hides them from other commands."""
    header = git(root, "cat-file", "-p", "HEAD")[1].partition("\n\n")[0]
    return re.findall(r"^parent (\w+)$", header, re.MULTILINE)


def fetch(root: Path, revision: str) -> str | None:
    if not re.fullmatch(r"\w[\w./-]*", revision):
        return None
    is_shallow = git(root, "rev-parse", "--is-shallow-repository")[1] == "true"
    depth = ["--depth=1"] * is_shallow  # this would make a full clone shallow
    command = ("fetch", "--quiet", "--no-tags", "--no-recurse-submodules", *depth, "origin")
    for credentials in filter(None, ({"GIT_TERMINAL_PROMPT": "0"}, _with_token())):
        env = {**os.environ, **credentials}
        if not git(root, *command, revision.removeprefix("origin/"), env=env)[0]:
            return find_commit(root, "FETCH_HEAD")
    return None


def _with_token() -> dict[str, str] | None:
    """For a checkout that kept no credentials. Git sends this header to GitHub's server alone."""
    if not (token := os.environ.get("GITHUB_TOKEN")):
        return None
    secret = base64.b64encode(f"x-access-token:{token}".encode()).decode()
    return {
        "GIT_TERMINAL_PROMPT": "0",
        "GIT_CONFIG_COUNT": "2",
        "GIT_CONFIG_KEY_0": f"http.{server_url()}/.extraheader",
        "GIT_CONFIG_VALUE_0": f"Authorization: Basic {secret}",
        "GIT_CONFIG_KEY_1": "http.followRedirects",
        "GIT_CONFIG_VALUE_1": "false",
    }
