"""The one comment that a policy has on a pull request."""

import hashlib
from typing import Any

from zonegate.github.api import ApiError
from zonegate.github.pulls import READ_ONLY, NoPullRequest, PullRequest

MOST_CHARACTERS = 65_000
NOT_POSTED = "no comment is posted"


def comment_text(pull: PullRequest, policy: str) -> str:
    """What follows the marker; nothing if there is no comment. Raises ApiError."""
    comment = pull.api.retrying(lambda: _own_comment(pull, policy))
    return str(comment["body"]).removeprefix(_marker(policy)).lstrip() if comment else ""


def publish(pull: PullRequest, policy: str, text: str, *, may_create: bool) -> str:
    """Update the comment, or post it. Says what happened, for the log; it never fails the gate."""
    try:
        return pull.api.retrying(lambda: _attempt(pull, policy, text, may_create=may_create))
    except NoPullRequest as why:
        return f"{NOT_POSTED}: {why}"
    except ApiError as error:
        if error.is_denial:
            return f"{NOT_POSTED}: {READ_ONLY}"
        return f"could not post the comment: {error}"


def _attempt(pull: PullRequest, policy: str, text: str, *, may_create: bool) -> str:
    """Every try looks again, since a POST that seemed to fail may have been carried out."""
    body = {"body": f"{_marker(policy)}\n{text}"}
    if comment := _own_comment(pull, policy):
        path = f"{pull.repository_path}/issues/comments/{int(comment['id'])}"
        try:
            pull.api.call("PATCH", path, body)
        except ApiError as error:
            if error.status == 404:  # deleted meanwhile, so that another try posts it
                error.wait = 0
            raise
        return "updated the comment"
    if not may_create:
        return f"{NOT_POSTED}: the pull request touches no zone, and nothing blocks"
    pull.api.call("POST", f"{pull.issue_path}/comments", body)
    return "posted the comment"


def _marker(policy: str) -> str:
    """A hash, because a file's name could end the HTML comment."""
    return f"<!-- zonegate {hashlib.sha256(policy.encode(errors='replace')).hexdigest()[:16]} -->"


def _own_comment(pull: PullRequest, policy: str) -> dict[str, Any] | None:
    marker = _marker(policy)
    for comment in pull.api.pages(f"{pull.issue_path}/comments"):
        if str(comment.get("body")).startswith(marker) and pull.is_own(comment):
            return comment
    return None
