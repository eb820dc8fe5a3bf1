import shutil

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.running import run

DANGLING = "FILE_DANGLING_TARGET"
SERIAL = "CHANGE_SERIAL_NOT_INCREASED"


def test_base_is_read_without_touching_the_work_tree(repo):
    repo.zone()
    first = repo.commit()
    repo.zone("a TXT x")
    repo.commit()
    repo.write("untracked", "x")
    index = (repo.root / ".git/index").read_bytes()
    done = repo.installed("--offline", "--base", "HEAD~1")
    assert (done.blocking, done.json["base"]) == ({SERIAL}, f"HEAD~1 ({first[:12]})")
    assert (repo.root / ".git/index").read_bytes() == index


def test_pull_request_that_adds_the_policy(repo):
    repo.write(FILE, SOUND + "old CNAME gone\n")
    repo.commit()
    repo.policy("zones: [{files: 'zones/{zone}.zone'}]")
    done = repo.installed("--offline", "--changed")
    assert (done.status, done.one(DANGLING)["status"]) == (0, "existing")


@pytest.mark.parametrize("flags", [[], ["--base", "HEAD"], ["--changed"]])
def test_first_commit(repo, flags):
    repo.zone("a CNAME gone")
    assert repo.installed("--offline", *flags).blocking == {DANGLING}


def test_new_file(repo):
    repo.zone()
    repo.commit()
    repo.zone("a CNAME gone", name="new.test")
    done = repo.installed("--offline", "--changed")
    assert ([zone["name"] for zone in done.json["zones"]], done.blocking) == (
        ["new.test"],
        {DANGLING},
    )


def test_renamed_file_is_found_through_the_base_policy(repo):
    repo.zone("old CNAME gone")
    repo.commit()
    repo.git("mv", FILE, "db.example")
    repo.policy("zones: [{name: example.test, file: db.example}]")
    done = repo.installed("--offline")
    assert (done.status, done.one(DANGLING)["status"]) == (0, "existing")
    assert done.json["zones"][0]["changes"] == []


@pytest.mark.parametrize("broken", ["a TXT", 'a TXT "x'])
def test_base_that_does_not_load_gives_the_records_that_parse(repo, broken):
    repo.zone("old CNAME gone", broken, "b TXT one")
    repo.commit()
    repo.zone("old CNAME gone", "a TXT x", "b TXT one")
    done = repo.installed("--offline")
    assert (done.status, done.one("FILE_SYNTAX_ERROR")["status"]) == (0, "fixed")
    repo.edit(FILE, "TXT one", "TXT two")
    assert repo.offline().blocking == {SERIAL}


def test_base_policy_that_does_not_load(repo):
    repo.zone("old CNAME gone")
    good = repo.read(".zonegate.yml")
    repo.append(".zonegate.yml", "nonsense: 1")
    repo.commit()
    repo.policy(good)
    done = repo.offline()
    assert done.status == 0
    assert "the base's does not load" in done.json["not_tested"][0]


def test_symlinks_and_includes_are_followed_in_the_base(repo):
    repo.zone("$INCLUDE ../common/hosts.inc")
    repo.write("common/hosts.inc", "a TXT one")
    (repo.root / "zones/alias.test.zone").symlink_to("example.test.zone")
    repo.commit()
    repo.write("common/hosts.inc", "a TXT two")
    assert [f["file"] for f in repo.offline().all(SERIAL)] == [FILE, FILE]


def test_folder_without_git(repo):
    shutil.rmtree(repo.root / ".git")
    repo.zone()
    assert repo.installed("--offline", "--changed").status == 0
    assert "--base-dir" in repo.installed("--offline", "--base", "main").err


@pytest.mark.parametrize("copied", [".", "zones"])
def test_base_dir(repo, copied):
    repo.zone()
    shutil.copytree(repo.root / copied, repo.root.parent / "before")
    repo.zone("a TXT x")
    assert repo.installed("--offline", "--base-dir", "../before").blocking == {SERIAL}


@pytest.mark.parametrize(
    "flag", ["--base=nowhere", "--base=", "--base=--all", "--base-dir=nowhere", "--base-dir=other"]
)
def test_unreadable_base_is_an_error(repo, flag):
    repo.zone()
    repo.write("other/file", "x")
    repo.commit()
    done = repo.installed("--offline", flag)
    assert (done.status, done.out) == (2, "")


def test_base_with_a_missing_object_is_an_error(repo):
    repo.zone()
    repo.commit()
    blob = repo.git("rev-parse", f"HEAD:{FILE}")
    (repo.root / ".git/objects" / blob[:2] / blob[2:]).unlink()
    assert repo.installed("--offline", "--base", "HEAD").status == 2


def test_diff_shows_old_beside_new_and_how_long_caches_keep_it(repo):
    repo.zone("a 300 CNAME www", "b 86400 TXT x")
    repo.commit()
    repo.zone("a 300 CNAME ns1", "c TXT y")
    repo.raise_serial()
    changes = repo.offline().json["zones"][0]["changes"]
    assert [(c["name"], c["before"], c["after"], c["cached_for"]) for c in changes] == [
        ("a.example.test.", ["www.example.test."], ["ns1.example.test."], 300),
        ("b.example.test.", ['"x"'], [], 86400),
        ("c.example.test.", [], ['"y"'], 3600),
    ]
    row = "- a.example.test CNAME www.example.test.\n+ a.example.test CNAME ns1.example.test.\n"
    markdown = run("check", "--offline", "--format", "markdown").out
    assert (row in markdown, "old answers may be cached for 1 d" in markdown) == (True, True)
    assert "1 added, 1 changed, 1 removed, serial 2026010100 to" in run("check", "--offline").out
