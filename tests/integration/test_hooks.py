"""Real `git commit` and `git push`, with the hooks installed by real pre-commit."""

import shutil
import subprocess

import pytest

from tests.kit.repo import FILE, Repo
from tests.kit.running import CHECKOUT
from tests.kit.tools import program, wheel_folder


def attempt(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


@pytest.fixture
def hooked(request, deployed, world, tmp_path, monkeypatch):
    """With the hook that the test names for its commits."""
    ignored = shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__", "tests")
    source = Repo(shutil.copytree(CHECKOUT, tmp_path / "source", ignore=ignored))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(wheel_folder()))
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "pre-commit"))
    monkeypatch.setenv("VIRTUALENV_NO_PERIODIC_UPDATE", "1")
    config = (CHECKOUT / "examples/pre-commit-config.yaml").read_text()
    config = config.replace("https://github.com/OWNER/zonegate", str(source.root))
    config = config.replace("id: zonegate-fix", f"id: {request.param}")
    deployed.write(".pre-commit-config.yaml", config.replace("COMMIT", f"'{source.commit()}'"))
    deployed.write("root.hints", world.hints.read_text())
    deployed.append(".zonegate.yml", f"network: {{hints: root.hints, port: {world.port}}}")
    deployed.append(FILE, "old 60 CNAME gone")
    deployed.commit()
    deployed.git("clone", "--bare", ".", tmp_path / "remote")
    deployed.git("remote", "add", "-f", "origin", tmp_path / "remote")
    assert attempt(program("pre-commit"), "install", "-t", "pre-commit", "-t", "pre-push")[0] == 0
    return deployed


def commit():
    return attempt("git", "commit", "--all", "--allow-empty", "-m", "Change DNS")


@pytest.mark.parametrize("hooked", ["zonegate-fix"], indirect=True)
def test_fixing_hook_mends_and_the_second_commit_goes_through(hooked):
    serial = hooked.offline().json["zones"][0]["serial_after"]
    hooked.append(FILE, "blog 60 CNAME pages.example.net # ours")
    status, log = commit()
    assert (status, "files were modified by this hook" in log) == (1, True), log
    assert "3 mends applied" in log
    assert commit()[0] == 0
    assert hooked.git("show", f"HEAD:{FILE}").endswith("pages.example.net. ; ours")
    raised = hooked.offline().json["zones"][0]["serial_after"]
    assert raised > serial

    # One rise serves the branch, and what is not staged stays out of the commit.
    hooked.append(FILE, "shop 60 CNAME shop.example.net")
    hooked.git("add", FILE)
    hooked.write(FILE, "; not yet\n" + hooked.read(FILE))
    hooked.write("notes", "untracked")
    assert attempt("git", "commit", "-m", "Add the shop")[0] == 1
    assert ("; not yet" in hooked.read(FILE), hooked.read(FILE)[-5:]) == (True, "net.\n")
    assert commit()[0] == 0
    assert hooked.offline().json["zones"][0]["serial_after"] == raised


@pytest.mark.parametrize("hooked", ["zonegate"], indirect=True)
def test_commits_and_pushes_are_stopped_and_let_through(hooked, zone):
    hooked.append(FILE, "$INCLUDE hosts.inc")
    hooked.write("zones/hosts.inc", "sub 60 NS ns.mistyped.test.\n")
    status, log = commit()
    assert (status, "is not added to git" in log) == (1, True), log

    hooked.git("add", "zones/hosts.inc")
    status, log = commit()
    assert (status, "CHANGE_SERIAL_NOT_INCREASED" in log) == (1, True)

    hooked.raise_serial()
    hooked.write("zones/untracked.test.zone", "nonsense")
    assert commit()[0] == 0
    assert commit()[0] == 0  # nothing is touched, and the old fault does not block
    assert zone.ns1.asked == []

    hooked.git("branch", "change")
    hooked.git("reset", "--hard", "origin/main")
    status, log = attempt("git", "push", "origin", "change:main")
    assert (status, "CHANGE_NEW_NS_NO_ADDRESS" in log) == (1, True), log

    hooked.write("zones/other.test.zone/www.yaml", "www: {type: A, value: nonsense}\n")
    hooked.git("add", "zones/other.test.zone")
    status, log = commit()
    assert (status, "other.test.zone/www.yaml:1" in log) == (1, True)

    hooked.git("rm", FILE)
    status, log = commit()
    assert (status, "CHANGE_ZONE_REMOVED" in log) == (1, True)
