"""A change that moves name servers gets one warning, and the parent's old faults stay old."""

import pytest

from tests.kit.repo import FILE

UPDATE = "CHANGE_UPDATE_REGISTRAR"


@pytest.fixture
def propose(world, deployed):
    def propose():
        deployed.raise_serial()
        cases = ("DELEGATION", "CONSISTENCY05", "CHANGE06")
        return deployed.check(*world.flags, *(word for c in cases for word in ("--case", c)))

    return propose


def new_faults(run):
    return {f["tag"] for f in run.findings if f["status"] == "new"} & run.faults


def test_to_another_operator(world, zone, deployed, propose):
    for old, new in zip(zone.hosts, world.zone("hoster.test").hosts, strict=True):
        deployed.edit(FILE, f"{old.name}. 3600 IN A {old.ip}\n", "")
        deployed.edit(FILE, f"NS {old.name}.", f"NS {new.name}.")
    assert new_faults(propose()) == {UPDATE}


def test_to_new_addresses(world, zone, deployed, propose):
    for old in zone.hosts:
        deployed.edit(FILE, old.ip, world.host(old.name).ip)
    assert new_faults(propose()) == {UPDATE}


@pytest.mark.parametrize("left_behind", [[], ["ns2.example.test. 3600 CNAME ns3.example.test."]])
def test_to_a_new_name(deployed, propose, left_behind):
    deployed.edit(FILE, "ns2.example.test.", "ns3.example.test.")
    deployed.append(FILE, *left_behind)
    assert new_faults(propose()) == {UPDATE}


def test_faults_of_the_parent_stay_old(world, zone, deployed, propose):
    zone.parent.replace(f"ns2.example A {zone.ns1.ip}")
    deployed.edit(FILE, "ns2.example.test.", "ns3.example.test.")
    run = propose()
    assert new_faults(run) == {UPDATE}
    assert {run.one(tag)["status"] for tag in ("DEL_NS_SAME_IP", "NO_IPV6_NS_DEL")} == {"existing"}


def test_fault_that_the_move_brings_still_blocks(zone, deployed, propose):
    deployed.edit(FILE, zone.ns2.ip, zone.ns1.ip)
    assert "CHILD_NS_SAME_IP" in propose().blocking
