"""The pull request that a run may write to, and as whom."""

import os
from functools import cached_property
from typing import Any
from urllib.parse import quote

from zonegate.github.api import Api, ApiError
from zonegate.github.event import Event, value_at

WORKFLOW_LOGIN = "github-actions[bot]"
READ_ONLY = (
    "the token is read-only, as it is for forks and Dependabot. Otherwise give the job "
    "`permissions: {pull-requests: write}`"
)


class NoPullRequest(ApiError):
    """The run has none, or lacks the means to reach it."""


class PullRequest:
    """GitHub is asked for each fact when it is first needed, and once. All may raise ApiError."""

    def __init__(self, event: Event, number: int | None = None) -> None:
        """Without a number, it is the one that the event is about."""
        self._event = event
        self._given_number = number
        self._repository = os.environ.get("GITHUB_REPOSITORY", "").strip()

    @cached_property
    def api(self) -> Api:
        token = os.environ.get("GITHUB_TOKEN", "").strip()
        if not token or not self._repository:
            raise NoPullRequest("GITHUB_TOKEN or GITHUB_REPOSITORY is not set")
        return Api(token)

    @property
    def repository_path(self) -> str:
        return f"/repos/{self._repository}"

    @property
    def path(self) -> str:
        return f"{self.repository_path}/pulls/{self._number}"

    @property
    def issue_path(self) -> str:
        """Its comments, apart from those on lines, are an issue's."""
        return f"{self.repository_path}/issues/{self._number}"

    def is_own(self, comment: dict[str, Any]) -> bool:
        return str(value_at(comment, "user.login")) in self._own_logins

    @cached_property
    def _own_logins(self) -> set[str]:
        """GET /user refuses a workflow's token. GraphQL answers, but may leave out `[bot]`."""
        try:
            login = value_at(self.api.graphql("query { viewer { login } }"), "data.viewer.login")
        except ApiError as error:
            if error.wait is not None:
                raise
            login = None
        return {login, f"{login}[bot]"} if isinstance(login, str) else {WORKFLOW_LOGIN}

    @property
    def _number(self) -> int:
        if not (number := self._given_number or self._number_in_event):
            raise NoPullRequest("the event is not about an open pull request")
        return number

    @cached_property
    def _number_in_event(self) -> int | None:
        """From the event alone: a result that a fork made must not choose where it is posted."""
        if not (head := self._event.commit("workflow_run.head_sha")):
            number = self._event.get("pull_request.number")
            return number if isinstance(number, int) else None
        for pull in self._pulls_of_workflow_run():
            # A later push has its own run, whose verdict must stand.
            if value_at(pull, "head.sha") in (None, head):
                return int(pull["number"])
        return None

    def _pulls_of_workflow_run(self) -> list[dict[str, Any]]:
        event = self._event
        listed = event.get("workflow_run.pull_requests") or ()
        here = (None, event.get("repository.id"))
        if ours := [pull for pull in listed if value_at(pull, "base.repo.id") in here]:
            return ours
        # The event lists none from forks.
        owner = event.get("workflow_run.head_repository.owner.login")
        branch = quote(f"{owner}:{event.get('workflow_run.head_branch')}", safe="")
        return list(self.api.pages(f"{self.repository_path}/pulls?state=open&head={branch}"))
