"""To start small or private is no break. To become so is."""

import pytest

from tests.kit.repo import FILE, SOUND

ONE = SOUND.replace("@ NS ns2\n", "")
OUTSIDE = "$TTL 1h\n@ SOA ns1.example.test. root 1 4h 1h 2w 1h\n@ NS ns1.example.test.\n"


@pytest.fixture
def parent(repo):
    repo.zone("two NS ns1", "two NS ns2")
    repo.append(".zonegate.yml", "serial: auto")
    repo.commit()
    return repo


def warnings(run):
    return {f["tag"] for f in run.findings if (f["level"], f["status"]) == ("WARNING", "new")}


def test_new_zone_and_its_delegation_warn(parent):
    parent.append(FILE, "sub NS ns1")
    parent.zone(name="sub.example.test", head=OUTSIDE)
    run = parent.offline()
    assert run.status == 0
    assert warnings(run) >= {"NOT_ENOUGH_NS_CHILD", "NOT_ENOUGH_NS_DEL"}


def test_going_down_to_one_blocks(parent):
    parent.edit(FILE, "@ NS ns2\n", "")
    assert "NOT_ENOUGH_NS_CHILD" in parent.offline().blocking


def test_delegation_of_a_listed_zone_going_down_to_one_blocks(parent):
    parent.zone(name="two.example.test", head=f"{OUTSIDE}@ NS ns2.example.test.\n")
    parent.commit()
    parent.edit(FILE, "two NS ns2\n", "")
    assert "NOT_ENOUGH_NS_DEL" in parent.offline().blocking


def test_without_a_base_nothing_is_known_to_be_new(repo):
    repo.zone(head=ONE)
    assert "NOT_ENOUGH_NS_CHILD" in repo.offline().blocking


@pytest.mark.parametrize(
    ("old", "new", "warns"),
    [
        ("www", "sub NS ns1\nwww", True),
        ("two NS ns2\n", "", True),
        ("www", "sub NS ns1\nsub NS ns2\nwww", False),
        ("www", "_acme-challenge NS ns1\nwww", False),
    ],
)
def test_delegation_of_a_zone_that_is_not_listed(parent, old, new, warns):
    parent.edit(FILE, old, new)
    run = parent.offline()
    assert (run.status, warnings(run)) == (0, {"CHANGE_DELEGATION_ONE_SERVER"} if warns else set())


def test_renumbering_what_was_private_is_no_new_fault(repo):
    repo.zone("@ NS ns3", "ns3 A 10.0.0.1", "db A 10.0.0.5")
    repo.append(".zonegate.yml", "serial: auto")
    repo.commit()
    repo.edit(FILE, "10.0.0.", "10.0.1.")
    run = repo.offline()
    assert (run.status, warnings(run)) == (0, set())
    repo.edit(FILE, "151.101.1.2", "10.0.0.2")
    assert repo.offline().blocking == {"A01_LOCAL_USE_ADDR"}


@pytest.mark.parametrize(("also_in_parent", "level"), [(True, "NOTICE"), (False, "WARNING")])
def test_move_of_a_zone_that_never_matched_its_delegation(repo, also_in_parent, level):
    repo.zone("sub NS ns1", "sub NS ns2")
    repo.zone(name="sub.example.test")
    repo.append(".zonegate.yml", "serial: auto")
    repo.commit()
    repo.edit("zones/sub.example.test.zone", "ns2", "ns3")
    if also_in_parent:
        repo.edit(FILE, "sub NS ns2", "sub NS www")
    run = repo.offline()
    assert (run.status, run.one("CHANGE_UPDATE_REGISTRAR")["level"]) == (0, level)


def test_second_name_for_the_only_server_makes_nothing_worse(repo):
    repo.zone(head=ONE)
    repo.append(".zonegate.yml", "serial: auto")
    repo.commit()
    repo.zone(head=SOUND.replace("151.101.1.2", "93.184.216.1"))
    run = repo.offline()
    assert (run.status, warnings(run)) == (0, {"CHILD_NS_SAME_IP"})
    repo.commit()
    repo.edit(FILE, "93.184.216.1", "93.184.216.7")
    assert repo.offline().one("CHILD_NS_SAME_IP")["status"] == "existing"


def test_two_servers_that_become_one_block(parent):
    parent.edit(FILE, "151.101.1.2", "93.184.216.1")
    assert parent.offline().blocking == {"CHILD_NS_SAME_IP"}
