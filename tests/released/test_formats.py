"""Policies and results of each released format keep loading, whole. Never edit these files."""

import json
from pathlib import Path

import pytest

from tests.kit.running import run

pytestmark = pytest.mark.parametrize("folder", sorted(Path(__file__).parent.glob("[0-9]*")))


def holds(new, old):
    """A later release may add fields, and must keep every value."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_policy(repo, folder):
    repo.policy((folder / "policy.yml").read_text())
    repo.zone()
    done = repo.offline()
    assert (done.status, len(done.json["zones"])) == (0, 3)


def test_result(folder):
    done = run("report", folder / "result.json", "--format", "json")
    assert holds(done.json, json.loads((folder / "result.json").read_text()))
