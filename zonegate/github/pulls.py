"""Which pull request a run may write to, and as whom."""

import os
from contextlib import suppress
from typing import Any
from urllib.parse import quote

from zonegate.github.api import Api, ApiError
from zonegate.github.event import Event

WORKFLOW_LOGIN = "github-actions[bot]"
NO_TOKEN = "GITHUB_TOKEN or GITHUB_REPOSITORY is not set"
READ_ONLY = (
    "the token is read-only, as it is for forks and Dependabot. Otherwise give the job "
    "`permissions: {pull-requests: write}`"
)


def access() -> tuple[Api, str] | None:
    """With the start of the repository's paths."""
    token, repository = (os.environ.get(f"GITHUB_{n}", "").strip() for n in ("TOKEN", "REPOSITORY"))
    return (Api(token), f"/repos/{repository}") if token and repository else None


def is_own(comment: dict[str, Any], logins: set[str]) -> bool:
    return str(Event("", comment).get("user.login")) in logins


def own_logins(api: Api) -> set[str]:
    """GET /user refuses a workflow's token. GraphQL answers, but may leave out `[bot]`."""
    login = None
    with suppress(TypeError, LookupError):
        try:
            login = api.graphql("query { viewer { login } }")["data"]["viewer"]["login"]
        except ApiError as error:
            if error.wait is not None:
                raise
    return {login, f"{login}[bot]"} if isinstance(login, str) else {WORKFLOW_LOGIN}


def pull_request_of(event: Event, api: Api, prefix: str) -> int | None:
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
