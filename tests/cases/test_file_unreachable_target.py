import pytest

from tests.kit.repo import FILE

INTERNAL = "FILE_TARGET_IS_INTERNAL"
RETIRED = "FILE_TARGET_IS_RETIRED"


@pytest.fixture
def with_internal(repo):
    repo.policy("""
        zones:
          - {files: "zones/{zone}.zone", exclude: [corp.example.test, lab.test]}
          - {name: corp.example.test, file: zones/corp.example.test.zone, internal: true}
          - {name: lab.test, file: zones/lab.test.zone, internal: true}
    """)
    repo.zone(name="corp.example.test")
    repo.zone("wiki CNAME www.corp.example.test.", name="lab.test")
    return repo


@pytest.mark.parametrize(
    "line",
    ["a CNAME www.lab.test.", "a MX 10 www.corp", 'a TXT "v=spf1 a:www.lab.test -all"'],
)
def test_public_record_that_points_inside(with_internal, line):
    with_internal.zone(line)
    done = with_internal.offline("FILE10")
    assert (done.status, done.one(INTERNAL)["level"], done.source(INTERNAL)) == (0, "WARNING", line)


@pytest.mark.parametrize(
    "line", ["a CNAME www", "a CNAME www.collab.test.", "corp NS ns1.corp", "a PTR www.lab.test."]
)
def test_sound_records_beside_an_internal_zone(with_internal, line):
    with_internal.zone(line)
    assert with_internal.offline("FILE10").tags == set()


@pytest.mark.parametrize(("target", "count"), [("www.old.test.", 1), ("www.bold.test.", 0)])
def test_record_that_points_into_a_retired_zone(repo, target, count):
    repo.zone(f"a CNAME {target}")
    old = repo.zone(name="old.test")
    repo.commit()
    old.unlink()
    repo.append(
        ".zonegate.yml", "waivers: {tag: CHANGE_ZONE_REMOVED, zone: old.test, reason: sold}"
    )
    done = repo.offline(None, "--changed")
    found = [(f["file"], f["level"], f["status"]) for f in done.all(RETIRED)]
    assert (done.status, found) == (0, [(FILE, "WARNING", "new")] * count)


def test_zone_whose_file_only_moved_is_not_retired(repo):
    repo.zone("a CNAME www.other.test.")
    repo.zone(name="other.test")
    repo.commit()
    repo.git("mv", "zones/other.test.zone", "other.test.zone")
    done = repo.offline(None, "--changed")
    assert (done.blocking, done.all(RETIRED)) == ({"CHANGE_ZONE_REMOVED"}, [])
