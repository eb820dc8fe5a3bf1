"""The event that started the workflow."""

import base64
import json
import os
import re
from pathlib import Path
from typing import Any

from zonegate.model.classes import dataclass
from zonegate.model.errors import BadInput
from zonegate.sources.git import Access


def is_commit_id(text: object) -> bool:
    return isinstance(text, str) and bool(re.fullmatch(r"(?!0+$)[0-9a-f]{40}([0-9a-f]{24})?", text))


def value_at(document: object, path: str) -> Any:
    """What JSON has at a dotted path, or None."""
    value = document
    for key in path.split("."):
        value = value.get(key) if isinstance(value, dict) else None
    return value


@dataclass
class Event:
    name: str
    payload: object

    def get(self, path: str) -> Any:
        return value_at(self.payload, path)

    def commit(self, path: str) -> str | None:
        value: str = self.get(path)
        return value if is_commit_id(value) else None

    @property
    def is_pull_request(self) -> bool:
        return self.name.startswith("pull_request")


def current_event() -> Event:
    name, path = os.environ.get("GITHUB_EVENT_NAME", ""), os.environ.get("GITHUB_EVENT_PATH")
    try:
        return Event(name, json.loads(Path(path).read_bytes()) if path else {})
    except (OSError, ValueError) as error:
        raise BadInput(f"$GITHUB_EVENT_PATH: cannot read the event ({error})") from None


def server_url() -> str:
    return os.environ.get("GITHUB_SERVER_URL", "https://github.com").rstrip("/")


def git_access() -> Access:
    """What the job may do with its checkout."""
    workspace, token = os.environ.get("GITHUB_WORKSPACE"), os.environ.get("GITHUB_TOKEN")
    secret = base64.b64encode(f"x-access-token:{token}".encode()).decode()
    return Access(
        may_fetch=True,
        workspace=Path(workspace).resolve() if workspace else None,
        server=server_url(),
        authorization=f"Basic {secret}" if token else "",
    )


def file_links(commit: str | None) -> str | None:
    """The address under which the repository's files are shown at a commit."""
    repository = os.environ.get("GITHUB_REPOSITORY")
    if not repository or not is_commit_id(commit):
        return None
    return f"{server_url()}/{repository}/blob/{commit}"


def base_branch() -> str | None:
    return os.environ.get("GITHUB_BASE_REF")


def run_link() -> str | None:
    repository, run = os.environ.get("GITHUB_REPOSITORY"), os.environ.get("GITHUB_RUN_ID")
    return f"{server_url()}/{repository}/actions/runs/{run}" if repository and run else None
