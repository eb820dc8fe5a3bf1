import pytest

from tests.kit.repo import FILE


def hosts(count, text="x"):
    return [f"h{n} TXT {text}" for n in range(count)]


@pytest.mark.parametrize(
    ("before", "after", "policy", "blocks"),
    [
        (hosts(4), hosts(0), "", True),  # 4 of 10
        (hosts(4), hosts(1), "", False),  # exactly 30%
        (hosts(3), hosts(0), "", False),  # too small a zone
        (hosts(20), hosts(20, "y"), "", False),
        (hosts(20), [f"h{n} CNAME www" for n in range(20)], "", False),
        (hosts(4), hosts(0), "mass_deletion: 50%", False),
        (hosts(3), hosts(0), "mass_deletion: {min_records: 5}", True),
    ],
)
def test_mass_deletion(repo, before, after, policy, blocks):
    repo.zone(*before)
    repo.append(".zonegate.yml", policy)
    repo.commit()
    repo.zone(*after)
    repo.raise_serial()
    assert repo.installed("--offline").blocking == ({"CHANGE_MASS_DELETION"} if blocks else set())


@pytest.mark.parametrize(
    ("after", "tags"),
    [
        (["@ A 151.101.1.1"], {"CHANGE_APEX_MX_REMOVED"}),
        (["@ MX 10 www"], {"CHANGE_APEX_ADDRESS_REMOVED"}),
        (["@ MX 0 .", "@ AAAA 2a04:4e42::1"], set()),
    ],
)
def test_vital_records(repo, after, tags):
    repo.zone("@ MX 10 www", "@ A 151.101.1.1")
    repo.commit()
    repo.zone(*after)
    assert repo.installed("--offline", "--case", "CHANGE02").tags == tags


@pytest.mark.parametrize(
    "entry", ["files: 'zones/{zone}.zone'", f"{{name: example.test, file: {FILE}}}"]
)
def test_removed_file(repo, entry):
    repo.policy(f"zones:\n  - {entry}")
    repo.zone()
    repo.commit()
    repo.git("rm", FILE)
    run = repo.installed("--offline", "--changed")
    assert (run.status, run.blocking) == (1, {"CHANGE_ZONE_REMOVED"})


def test_zone_is_retired_with_a_waiver_that_stays_valid(repo):
    repo.zone()
    repo.zone(name="other.test")
    repo.commit()
    repo.git("rm", FILE)
    repo.append(
        ".zonegate.yml", "waivers: {tag: CHANGE_ZONE_REMOVED, zone: example.test, reason: x}"
    )
    run = repo.offline()
    assert (run.status, run.one("CHANGE_ZONE_REMOVED")["status"]) == (0, "waived")
    repo.commit()
    assert repo.offline().status == 0


def addresses(count, network=1, ttl=60):
    return [f"h{number} {ttl} A 151.101.{network}.{number}" for number in range(count)]


def test_most_of_a_zone_rewritten(repo):
    done = repo.change(addresses(20), addresses(20, network=2))
    assert (done.status, done.warned) == (0, {"CHANGE_MASS_REWRITE"})
    assert (
        done.args("CHANGE_MASS_REWRITE")["count"],
        done.args("CHANGE_MASS_REWRITE")["total"],
    ) == (20, 26)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (addresses(20), addresses(20, ttl=99)),
        (addresses(20), addresses(60)),
        (addresses(20), addresses(12, network=2) + addresses(20)[12:]),
        (addresses(9), addresses(9, network=2)),
    ],
)
def test_less_than_a_rewrite(repo, before, after):
    assert repo.change(before, after).warned == set()
