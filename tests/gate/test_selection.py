import pytest

from tests.kit.repo import FILE
from tests.kit.running import run


@pytest.fixture
def estate(repo):
    repo.write("zones/shared.inc", "s TXT one")
    repo.zone("target TXT x")
    repo.zone("a CNAME target.example.test.", name="pointing.test")
    repo.zone("$INCLUDE shared.inc", 't TXT "example.test"', name="including.test")
    repo.append(".zonegate.yml", "  - live-only.test")
    repo.commit()
    return repo


def names(done):
    return sorted(zone["name"] for zone in done.json["zones"])


def test_changed_takes_the_zones_that_point_into_the_edited_one(estate):
    estate.edit(FILE, "target TXT x", "")
    estate.raise_serial()
    done = estate.installed("--offline", "--changed")
    assert names(done) == ["example.test", "pointing.test"]
    assert done.one("FILE_DANGLING_TARGET")["blocking"]


def test_changed_include(estate):
    estate.write("zones/shared.inc", "s TXT two")
    assert names(estate.offline(None, "--changed")) == ["including.test"]


@pytest.mark.parametrize("written", ["@PART@", "link.inc"])
def test_changed_include_behind_a_substitution_or_a_link(estate, written):
    estate.append(".zonegate.yml", "substitutions: {'@PART@': shared.inc}")
    (estate.root / "zones/link.inc").symlink_to("shared.inc")
    estate.append(FILE, f"$INCLUDE {written}")
    estate.commit()
    estate.write("zones/shared.inc", "s TXT two")
    assert "example.test" in names(estate.offline(None, "--changed"))


def test_changed_follows_references_to_any_depth(estate):
    estate.zone("a CNAME a.pointing.test.", name="second.test")
    estate.zone("a CNAME a.second.test.", name="third.test")
    estate.commit()
    estate.append(FILE, "b TXT x")
    assert names(estate.offline(None, "--changed")) == [
        "example.test",
        "pointing.test",
        "second.test",
        "third.test",
    ]


def test_changed_settings(estate):
    estate.append(".zonegate.yml", "waivers: {tag: FILE_ENCODING, zone: pointing.test, reason: x}")
    assert names(estate.offline(None, "--changed")) == ["pointing.test"]


def test_zone_without_a_file_is_taken_when_online(world, estate):
    assert names(estate.installed("--changed", "--base", "HEAD", *world.flags)) == [
        "live-only.test"
    ]


def test_nothing_changed(estate):
    estate.append(".zonegate.yml", "# a comment")
    done = run("check", "--offline", "--changed")
    assert (done.status, done.first_line) == (
        0,
        "NOTHING TO CHECK: no zone is affected by the change.",
    )


def test_changed_takes_all_without_a_base(estate):
    assert len(names(estate.offline(None, "--changed"))) == 4


@pytest.mark.parametrize(
    ("file", "count"),
    [("example.test.zone", 1), ("shared.inc", 1), ("../.zonegate.yml", 4), (".", 3), ("..", 4)],
)
def test_files(estate, monkeypatch, file, count):
    monkeypatch.chdir(estate.root / "zones")
    done = estate.offline(None, file)
    assert (done.status, len(names(done))) == (0, count)


def test_given_file_that_only_the_base_has(estate):
    estate.git("rm", FILE)
    assert estate.offline(None, FILE).blocking == {"CHANGE_ZONE_REMOVED"}
