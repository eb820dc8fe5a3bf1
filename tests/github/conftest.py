import json

import pytest

from tests.kit.github import FakeGitHub, pull_request
from zonegate.github import api


@pytest.fixture
def github(monkeypatch):
    github = FakeGitHub()
    for name, value in github.environment.items():
        monkeypatch.setenv(name, value)
    yield github
    github.shut_down()


@pytest.fixture
def waits(monkeypatch):
    """The seconds that the API client would have slept."""
    waits = []
    monkeypatch.setattr(api, "sleep", waits.append)
    return waits


@pytest.fixture
def event(step, monkeypatch):
    def event(name, payload):
        (step / "event.json").write_text(json.dumps(payload))
        monkeypatch.setenv("GITHUB_EVENT_NAME", name)
        monkeypatch.setenv("GITHUB_EVENT_PATH", str(step / "event.json"))

    return event


@pytest.fixture
def push(repo, event):
    """Commits a zone with these lines to an open pull request."""
    repo.zone()
    base = repo.commit()

    def push(*lines):
        repo.zone(*lines)
        if lines:
            repo.raise_serial()
        head = repo.commit()
        event("pull_request", pull_request(base, head))
        return head

    return push
