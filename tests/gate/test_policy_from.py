import shutil

import pytest

from tests.kit.repo import FILE, SOUND

DANGLING = "FILE_DANGLING_TARGET"
BASE_RULES = ("--policy-from", "base", "--changed")
LAX = f"severity: {{{DANGLING}: off}}\n"


@pytest.fixture
def bad_change(repo):
    repo.zone()
    repo.commit()
    repo.zone("a CNAME gone")
    repo.raise_serial()
    return repo


@pytest.mark.parametrize(
    "dodge",
    [
        lambda repo: repo.append(".zonegate.yml", f"severity: {{{DANGLING}: off}}"),
        lambda repo: repo.edit(FILE, "gone", f"gone ; zonegate: ignore {DANGLING}"),
        lambda repo: (
            repo.zone(name="b.test"),
            repo.append(".zonegate.yml", "    exclude: example.test"),
        ),
    ],
)
def test_change_cannot_set_its_own_terms(bad_change, dodge):
    dodge(bad_change)
    assert bad_change.offline().status == 0
    assert bad_change.offline(None, "--policy-from", "base", "--changed").blocking == {DANGLING}


def test_new_zones_are_judged_and_loosening_is_still_listed(bad_change):
    bad_change.zone("b CNAME gone", name="new.test")
    bad_change.append(".zonegate.yml", "skip: [FILE06]")
    run = bad_change.offline(None, "--policy-from", "base")
    assert len(run.all(DANGLING)) == 2
    assert "CHANGE_POLICY_WEAKENED" in run.tags


def test_nearer_policy_does_not_rule(bad_change, monkeypatch):
    bad_change.write("zones/.zonegate.yml", LAX + "zones: [{files: '{zone}.zone'}]")
    monkeypatch.chdir("zones")
    assert bad_change.offline().status == 0
    assert bad_change.offline(None, *BASE_RULES).blocking == {DANGLING}


def test_moved_policy_does_not_rule(bad_change):
    bad_change.git("rm", ".zonegate.yml")
    bad_change.write("ci/.zonegate.yml", LAX + "zones: [{files: '../zones/{zone}.zone'}]")
    done = bad_change.offline(None, "--policy", "ci/.zonegate.yml", *BASE_RULES)
    assert done.blocking == {DANGLING}


def test_decoy_file_does_not_hide_an_edit(bad_change):
    bad_change.write("decoy", SOUND)
    bad_change.policy("zones: [{name: example.test, file: decoy}]")
    assert bad_change.offline(None, *BASE_RULES).blocking == {DANGLING}


@pytest.mark.parametrize(("target", "blocking"), [("gone", {DANGLING}), ("www", set())])
def test_file_that_the_change_points_to_is_the_one_read(repo, target, blocking):
    repo.zone()
    repo.commit()
    repo.write("db.example", f"{SOUND}a CNAME {target}\n")
    repo.raise_serial("db.example")
    repo.policy(LAX + "zones: [{name: example.test, file: db.example}]")
    assert repo.offline(None, *BASE_RULES).blocking == blocking


@pytest.mark.parametrize("copied", [".", "zones"])
def test_base_dir_does_not_let_the_change_rule(repo, copied):
    repo.zone()
    repo.commit()
    shutil.copytree(repo.root / copied, repo.root.parent / "before")
    repo.zone("a CNAME gone")
    repo.raise_serial()
    repo.append(".zonegate.yml", LAX)
    assert repo.offline(None, "--base-dir", "../before", *BASE_RULES).blocking == {DANGLING}


def test_new_zone_gets_the_settings_of_the_base_pattern(repo):
    repo.zone()
    repo.append(".zonegate.yml", "    ttl: {min: 300}")
    repo.commit()
    repo.zone("a 60 TXT x", name="new.test")
    repo.policy("zones: [{files: 'zones/{zone}.zone'}]")
    assert repo.offline(None, *BASE_RULES).blocking == {"RECORD_TTL_TOO_LOW"}


def test_new_leave_out_does_not_rule(repo):
    repo.zone()
    repo.append(".zonegate.yml", "severity: {CHANGE_ZONE_NOT_LISTED: error}")
    repo.commit()
    repo.write("attic/new.test.zone", SOUND)
    repo.append(".zonegate.yml", "leave_out: [attic/*]")
    assert repo.offline(None, *BASE_RULES).blocking == {"CHANGE_ZONE_NOT_LISTED"}


def test_comment_that_the_base_has_keeps_working(repo):
    repo.zone(f"a CNAME gone ; zonegate: ignore {DANGLING}")
    repo.append(".zonegate.yml", "existing: block")
    repo.commit()
    repo.zone("b TXT x", f"a CNAME lost ; zonegate: ignore {DANGLING}")
    repo.raise_serial()
    done = repo.offline(None, *BASE_RULES)
    assert (done.status, [f["status"] for f in done.all(DANGLING)]) == (0, ["waived", "fixed"])


def test_report_says_when_the_base_has_no_policy(repo):
    repo.write(FILE, SOUND)
    repo.commit()
    repo.zone()
    assert repo.offline(None, *BASE_RULES).json["notes"][0].startswith("No base policy is found")
    repo.commit()
    assert repo.offline(None, "--base", "HEAD", *BASE_RULES).json["notes"] == []
