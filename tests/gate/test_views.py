"""A zone that is listed once for each view."""

import pytest

from tests.kit.repo import SOUND
from tests.kit.running import run

POLICY = """
serial: auto
zones:
  - {name: example.test, file: inside.zone, view: inside, internal: true}
  - {name: example.test, file: outside.zone, view: outside}
"""


@pytest.fixture
def views(repo):
    repo.policy(POLICY)
    repo.write("inside.zone", f"{SOUND}wiki A 10.0.0.1\n")
    repo.write("outside.zone", SOUND)
    repo.commit()
    return repo


def test_each_is_judged_alone(views):
    for file in ("inside.zone", "outside.zone"):
        views.append(file, "docs CNAME wiki")
    checked = views.offline()
    assert checked.one("FILE_DANGLING_TARGET")["file"] == "outside.zone"
    outcomes = {zone["view"]: zone["outcome"] for zone in checked.json["zones"]}
    assert outcomes == {"inside": "pass", "outside": "fail"}
    assert "example.test (outside)" in run("check", "--offline").out


def test_only_the_changed_view_is_taken(views):
    views.append("inside.zone", "a TXT x")
    assert [zone["view"] for zone in views.offline(None, "--changed").json["zones"]] == ["inside"]


def test_other_zones_answer_from_the_same_view(views):
    views.write("other.zone", f"{SOUND}docs CNAME wiki.example.test.\n")
    views.append(".zonegate.yml", "  - {name: other.test, file: other.zone, view: inside}")
    assert views.offline().status == 0
    views.edit(".zonegate.yml", "other.zone, view: inside", "other.zone, view: outside")
    assert views.offline().blocking == {"FILE_DANGLING_TARGET"}


def test_to_give_a_listed_zone_its_view_removes_nothing(repo):
    repo.policy("zones: [{name: example.test, file: outside.zone}]")
    repo.write("outside.zone", f"{SOUND}old CNAME gone\n")
    repo.commit()
    repo.policy(POLICY)
    repo.write("inside.zone", SOUND)
    assert repo.offline().blocking == set()


def test_one_view_twice_is_a_mistake(views):
    views.edit(".zonegate.yml", "view: outside", "view: inside")
    done = run("check", "--offline")
    assert done.status == 2
    assert "its own `view`" in done.err
