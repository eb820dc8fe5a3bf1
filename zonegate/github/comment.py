"""The one comment that a policy has on a pull request."""

import hashlib
from typing import Any

from zonegate.github.api import Api, ApiError
from zonegate.github.event import Event
from zonegate.github.pulls import NO_TOKEN, READ_ONLY, access, is_own, own_logins, pull_request_of

MOST_CHARACTERS = 65_000


def comment_text(number: int, policy: str) -> str:
    """What follows the marker; nothing if there is no comment. Raises ApiError."""
    if not (granted := access()):
        raise ApiError(NO_TOKEN)
    api, prefix = granted
    logins = api.retrying(lambda: own_logins(api))
    comment = api.retrying(lambda: _own_comment(api, f"{prefix}/issues/{number}", policy, logins))
    return str(comment["body"]).removeprefix(_marker(policy)).lstrip() if comment else ""


def publish(event: Event, policy: str, text: str, *, may_create: bool) -> str:
    """Update the comment, or post it. Says what happened, for the log; it never fails the gate."""
    if not (granted := access()):
        return f"no comment is posted: {NO_TOKEN}"
    api, prefix = granted
    body = {"body": f"{_marker(policy)}\n{text}"}

    def attempt(number: int, logins: set[str]) -> str:
        # Every try looks again, since a POST that seemed to fail may have been carried out.
        if comment := _own_comment(api, f"{prefix}/issues/{number}", policy, logins):
            try:
                api.call("PATCH", f"{prefix}/issues/comments/{int(comment['id'])}", body)
            except ApiError as error:
                error.wait = 0 if error.status == 404 else error.wait  # deleted meanwhile
                raise
            return "updated the comment"
        if not may_create:
            return "no comment is posted: the pull request touches no zone, and nothing blocks"
        api.call("POST", f"{prefix}/issues/{number}/comments", body)
        return "posted the comment"

    try:
        if not (number := api.retrying(lambda: pull_request_of(event, api, prefix))):
            return "no comment is posted: the event is not about an open pull request"
        logins = api.retrying(lambda: own_logins(api))
        return api.retrying(lambda: attempt(number, logins))
    except ApiError as error:
        if error.is_denial:
            return f"no comment is posted: {READ_ONLY}"
        return f"could not post the comment: {error}"


def _marker(policy: str) -> str:
    """A hash, because a file's name could end the HTML comment."""
    return f"<!-- zonegate {hashlib.sha256(policy.encode(errors='replace')).hexdigest()[:16]} -->"


def _own_comment(api: Api, issue: str, policy: str, logins: set[str]) -> dict[str, Any] | None:
    for comment in api.pages(f"{issue}/comments"):
        if is_own(comment, logins) and str(comment.get("body")).startswith(_marker(policy)):
            return comment
    return None
