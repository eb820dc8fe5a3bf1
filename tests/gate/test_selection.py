import pytest

from tests.kit.repo import FILE
from tests.kit.running import run


@pytest.fixture
def zones(repo):
    repo.write("zones/shared.inc", "s TXT one")
    repo.zone("target TXT x")
    repo.zone("a CNAME target.example.test.", name="pointing.test")
    repo.zone("$INCLUDE shared.inc", 't TXT "example.test"', name="including.test")
    repo.append(".zonegate.yml", "  - live-only.test")
    repo.commit()
    return repo


def names(done):
    return sorted(zone["name"] for zone in done.json["zones"])


def test_changed_takes_the_zones_that_point_into_the_edited_one(zones):
    zones.edit(FILE, "target TXT x", "")
    zones.raise_serial()
    done = zones.installed("--offline", "--changed")
    assert names(done) == ["example.test", "pointing.test"]
    assert done.one("FILE_DANGLING_TARGET")["blocking"]


def test_changed_include(zones):
    zones.write("zones/shared.inc", "s TXT two")
    assert names(zones.offline(None, "--changed")) == ["including.test"]


@pytest.mark.parametrize("written", ["@PART@", "link.inc"])
def test_changed_include_behind_a_substitution_or_a_link(zones, written):
    zones.append(".zonegate.yml", "substitutions: {'@PART@': shared.inc}")
    (zones.root / "zones/link.inc").symlink_to("shared.inc")
    zones.append(FILE, f"$INCLUDE {written}")
    zones.commit()
    zones.write("zones/shared.inc", "s TXT two")
    assert "example.test" in names(zones.offline(None, "--changed"))


def test_changed_follows_references_to_any_depth(zones):
    zones.zone("a CNAME a.pointing.test.", name="second.test")
    zones.zone("a CNAME a.second.test.", name="third.test")
    zones.commit()
    zones.append(FILE, "b TXT x")
    assert names(zones.offline(None, "--changed")) == [
        "example.test",
        "pointing.test",
        "second.test",
        "third.test",
    ]


def test_changed_settings(zones):
    zones.append(".zonegate.yml", "waivers: {tag: FILE_ENCODING, zone: pointing.test, reason: x}")
    assert names(zones.offline(None, "--changed")) == ["pointing.test"]


def test_zone_without_a_file_is_taken_when_online(world, zones):
    assert names(zones.installed("--changed", "--base", "HEAD", *world.flags)) == ["live-only.test"]


def test_nothing_changed(zones):
    zones.append(".zonegate.yml", "# a comment")
    done = run("check", "--offline", "--changed")
    assert (done.status, done.first_line) == (
        0,
        "NOTHING TO CHECK: no zone is affected by the change.",
    )


def test_changed_takes_all_without_a_base(zones):
    assert len(names(zones.offline(None, "--changed"))) == 4


@pytest.mark.parametrize(
    ("file", "count"),
    [("example.test.zone", 1), ("shared.inc", 1), ("../.zonegate.yml", 4), (".", 3), ("..", 4)],
)
def test_files(zones, monkeypatch, file, count):
    monkeypatch.chdir(zones.root / "zones")
    done = zones.offline(None, file)
    assert (done.status, len(names(done))) == (0, count)


def test_given_file_that_only_the_base_has(zones):
    zones.git("rm", FILE)
    assert zones.offline(None, FILE).blocking == {"CHANGE_ZONE_REMOVED"}
