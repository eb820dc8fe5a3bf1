import os
from pathlib import Path

import pytest

from tests.guard import sitecustomize as guard
from tests.kit.repo import Repo
from tests.kit.world import LOOPBACK_SKIPS, World

pytest_plugins = ["tests.kit.thorough"]


@pytest.fixture(autouse=True)
def stray_packets(tmp_path_factory, monkeypatch):
    """Fails the test if it, or a Python process that it starts, addresses another host."""
    log = tmp_path_factory.getbasetemp() / "stray-packets"
    log.write_text("")
    monkeypatch.setenv(guard.LOG_VARIABLE, str(log))
    monkeypatch.setenv("PYTHONPATH", str(Path(guard.__file__).parent))
    yield log
    assert not log.read_text(), "the test addressed other hosts"


@pytest.fixture(autouse=True)
def plain_environment(tmp_path, monkeypatch):
    """The same surroundings on a laptop, in a hook and in CI."""
    prefixes = (
        "GITHUB_",
        "RUNNER_",
        "GIT_",
        "PRE_COMMIT",
        "FORCE_COLOR",
        "NO_COLOR",
        "http_proxy",
        "HTTP_PROXY",
    )
    for name in [name for name in os.environ if name.startswith(prefixes)]:
        monkeypatch.delenv(name)
    for role in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{role}_NAME", "Test")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "test@example.invalid")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("ZONEGATE_DEBUG", "1")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def world(tmp_path):
    world = World(tmp_path)
    yield world
    world.shut_down()
    assert not world.listener.crashes


@pytest.fixture
def zone(world):
    """The sound zone example.test, on the servers `zone.ns1` and `zone.ns2`."""
    return world.zone("example.test")


@pytest.fixture
def repo(tmp_path, monkeypatch):
    """An empty repository, which is the current folder."""
    repo = Repo(tmp_path / "repo")
    monkeypatch.chdir(repo.root)
    return repo


@pytest.fixture
def deployed(world, zone, repo):
    """The repository, with a commit that holds example.test just as it is served.

    Cases that a zone on loopback cannot pass are skipped.
    """
    repo.policy(f"skip: {LOOPBACK_SKIPS}\nzones:\n  - files: zones/{{zone}}.zone\n")
    repo.zone(head=zone.add("www A 151.101.1.80").text())
    repo.commit()
    return repo


@pytest.fixture
def step(tmp_path, monkeypatch):
    """A step of a GitHub Actions job: the folder with its `summary` and `output` files."""
    folder = tmp_path / "step"
    folder.mkdir()
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(folder / "summary"))
    monkeypatch.setenv("GITHUB_OUTPUT", str(folder / "output"))
    monkeypatch.setenv("RUNNER_TEMP", str(folder))
    return folder
