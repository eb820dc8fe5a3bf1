"""The base of a branch, of a submodule, and of files that git ignores or that move."""

import pytest

from tests.kit.repo import FILE, SOUND, Repo
from tests.kit.running import run

DANGLING = "FILE_DANGLING_TARGET"
SERIAL = "CHANGE_SERIAL_NOT_INCREASED"


@pytest.fixture
def behind(repo):
    """A branch that adds a record, while main has gained many and is at serial 2026010105."""
    repo.zone("old CNAME gone")
    repo.commit()
    repo.git("branch", "change")
    repo.append(FILE, *(f"h{number} TXT x" for number in range(20)))
    repo.edit(FILE, "2026010100", "2026010105")
    repo.zone(name="theirs.test")
    repo.commit()
    repo.git("switch", "change")
    repo.append(FILE, "mine TXT x")
    return repo


@pytest.mark.parametrize(("serial", "blocks"), [(1, True), (5, True), (6, False)])
def test_fork_point_is_the_base_and_the_tip_sets_the_least_serial(behind, serial, blocks):
    behind.edit(FILE, "2026010100", f"202601010{serial}")
    behind.commit()
    done = behind.offline(None, "--base", "main")
    assert [change["name"] for change in done.json["zones"][0]["changes"]] == ["mine.example.test."]
    assert [f["case"] for f in done.findings if f["blocking"]] == ["CHANGE01"] * blocks


def test_zone_that_only_main_changed_needs_no_serial(behind):
    behind.git("checkout", FILE)
    behind.zone(name="mine.test")
    assert behind.offline(None, "--base", "main").blocking == set()


def test_shallow_clone_is_deepened_to_the_fork(behind, tmp_path, monkeypatch):
    fork = behind.git("rev-parse", "HEAD")
    behind.edit(FILE, "2026010100", "2026010106")
    for _ in range(60):
        behind.commit()
    behind.git("clone", "--depth=1", "--no-single-branch", behind.root.as_uri(), tmp_path / "clone")
    monkeypatch.chdir(tmp_path / "clone")
    done = behind.offline(None, "--base", "origin/main")
    assert (done.status, fork[:12] in done.json["base"]) == (0, True)


def test_shallow_clone_that_cannot_be_deepened(behind, tmp_path, monkeypatch):
    behind.commit()
    behind.git("clone", "--depth=1", "--no-single-branch", behind.root.as_uri(), tmp_path / "clone")
    behind.root.rename(tmp_path / "gone")
    monkeypatch.chdir(tmp_path / "clone")
    done = behind.offline(None, "--base", "origin/main")
    assert (done.status, "fetch-depth" in done.err) == (2, True)


@pytest.fixture
def inner(repo, tmp_path):
    source = Repo(tmp_path / "source")
    source.write("example.test.zone", SOUND + "old CNAME gone\n")
    source.commit()
    repo.git("-c", "protocol.file.allow=always", "submodule", "add", source.root, "zones")
    repo.policy("zones: [{files: 'zones/{zone}.zone'}]")
    repo.commit()
    return Repo(repo.root / "zones")


def test_zone_in_a_submodule_gets_its_base_from_there(repo, inner):
    repo.append(FILE, "a TXT x")
    inner.commit()
    repo.commit()
    done = repo.offline(None, "--changed", "--base", "HEAD~1")
    assert (done.blocking, done.one(DANGLING)["status"]) == ({SERIAL}, "existing")


def test_submodule_that_lacks_the_base_is_incomplete(repo, inner):
    repo.git("update-index", "--cacheinfo", f"160000,{'1' * 40},zones")
    repo.git("commit", "-m", "Name a commit that the clone lacks")
    repo.edit(FILE, "old CNAME gone", "")
    done = repo.offline(None, "--changed", "--base", "HEAD")
    assert (done.status, "submodule" in done.err) == (3, True)


def test_init_finds_the_zones_of_a_submodule(repo, inner):
    repo.git("rm", ".zonegate.yml")
    assert run("init").status == 0
    assert "zones/{zone}.zone" in repo.read(".zonegate.yml")


def test_submodule_that_is_not_checked_out(repo, inner):
    repo.git("submodule", "deinit", "zones")
    done = repo.offline()
    assert (done.status, "submodule zones, which is not checked out" in done.err) == (2, True)


def test_ignored_include_serves_both_sides(repo):
    repo.write(".gitignore", "*.gen")
    repo.write("zones/hosts.gen", "host TXT x\nold CNAME gone\n")
    repo.zone("$INCLUDE hosts.gen")
    repo.commit()
    repo.append(FILE, "a CNAME host")
    repo.raise_serial()
    done = repo.offline(None, "--changed")
    assert (done.status, done.one(DANGLING)["status"]) == (0, "existing")
    assert [change["name"] for change in done.json["zones"][0]["changes"]] == ["a.example.test."]
    assert "zones/hosts.gen" in done.json["notes"][0]


@pytest.mark.parametrize(("line", "blocking"), [("; moved", set()), ("a TXT x", {SERIAL})])
def test_policy_and_zones_that_move_keep_their_base(repo, line, blocking):
    repo.zone("old CNAME gone")
    repo.commit()
    repo.append(FILE, line)
    (repo.root / "dns").mkdir()
    repo.git("mv", ".zonegate.yml", "zones", "dns")
    done = repo.offline(None, "--policy", "dns/.zonegate.yml", "--base", "HEAD")
    assert (done.blocking, done.one(DANGLING)["status"]) == (blocking, "existing")
