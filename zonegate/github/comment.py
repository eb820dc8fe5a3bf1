"""The one comment that a policy has on a pull request."""

import hashlib
import os
from contextlib import suppress
from typing import Any
from urllib.parse import quote

from zonegate.github.api import Api, ApiError
from zonegate.github.event import Event

MOST_CHARACTERS = 65_000
WORKFLOW_LOGIN = "github-actions[bot]"
NO_TOKEN = "GITHUB_TOKEN or GITHUB_REPOSITORY is not set"


def comment_text(number: int, policy: str) -> str:
    """What follows the marker; nothing if there is no comment. Raises ApiError."""
    if not (access := _access()):
        raise ApiError(NO_TOKEN)
    api, prefix = access
    logins = api.retrying(lambda: _own_logins(api))
    comment = api.retrying(lambda: _own_comment(api, f"{prefix}/issues/{number}", policy, logins))
    return str(comment["body"]).removeprefix(_marker(policy)).lstrip() if comment else ""


def publish(event: Event, policy: str, text: str, *, may_create: bool) -> str:
    """Update the comment, or post it. Says what happened, for the log; it never fails the gate."""
    if not (access := _access()):
        return f"no comment is posted: {NO_TOKEN}"
    api, prefix = access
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
        if not (number := api.retrying(lambda: _pull_request(event, api, prefix))):
            return "no comment is posted: the event is not about an open pull request"
        logins = api.retrying(lambda: _own_logins(api))
        return api.retrying(lambda: attempt(number, logins))
    except ApiError as error:
        if error.status in (403, 404) and error.wait is None:
            return (
                "no comment is posted: the token is read-only, as it is for forks and Dependabot. "
                "Otherwise give the job `permissions: {pull-requests: write}`"
            )
        return f"could not post the comment: {error}"


def _access() -> tuple[Api, str] | None:
    """With the start of the repository's paths."""
    token, repository = (os.environ.get(f"GITHUB_{n}", "").strip() for n in ("TOKEN", "REPOSITORY"))
    return (Api(token), f"/repos/{repository}") if token and repository else None


def _marker(policy: str) -> str:
    """A hash, because a file's name could end the HTML comment."""
    return f"<!-- zonegate {hashlib.sha256(policy.encode(errors='replace')).hexdigest()[:16]} -->"


def _own_comment(api: Api, issue: str, policy: str, logins: set[str]) -> dict[str, Any] | None:
    for comment in api.pages(f"{issue}/comments"):
        author = Event("", comment).get("user.login")
        if str(author) in logins and str(comment.get("body")).startswith(_marker(policy)):
            return comment
    return None


def _own_logins(api: Api) -> set[str]:
    """GET /user refuses a workflow's token. GraphQL answers, but may leave out `[bot]`."""
    login = None
    with suppress(TypeError, LookupError):
        try:
            login = api.graphql("query { viewer { login } }")["data"]["viewer"]["login"]
        except ApiError as error:
            if error.wait is not None:
                raise
    return {login, f"{login}[bot]"} if isinstance(login, str) else {WORKFLOW_LOGIN}


def _pull_request(event: Event, api: Api, prefix: str) -> int | None:
    """From the event alone: a result that a fork made must not choose where it is posted."""
    if not (head := event.commit("workflow_run.head_sha")):
        number: Any = event.get("pull_request.number")
        return number if isinstance(number, int) else None
    listed = [Event("", each) for each in event.get("workflow_run.pull_requests") or ()]
    ours = [p for p in listed if p.get("base.repo.id") in (None, event.get("repository.id"))]
    if not ours:  # the event lists none from forks
        owner = event.get("workflow_run.head_repository.owner.login")
        branch = quote(f"{owner}:{event.get('workflow_run.head_branch')}", safe="")
        ours = [Event("", each) for each in api.pages(f"{prefix}/pulls?state=open&head={branch}")]
    # A later push has its own run, whose verdict must stand.
    return next((int(p.get("number")) for p in ours if p.get("head.sha") in (None, head)), None)
