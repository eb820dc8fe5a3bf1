"""Pull requests that span zones or move servers, online and with all default cases."""

import pytest

from tests.kit.signing import Key, sign_zone


@pytest.fixture
def child(world, zone):
    return world.zone("sub.example.test")


def test_wrong_glue_in_the_parent_selects_the_child(zone, child, propose):
    run = propose(zone, child)(zone.copy().replace(f"ns1.sub A {child.ns2.ip}"))
    assert "IN_BAILIWICK_ADDR_MISMATCH" in run.blocking


def test_other_change_in_the_parent_does_not(zone, child, propose):
    run = propose(zone, child)(zone.copy().add("a TXT x"))
    assert (run.status, len(run.json["zones"])) == (0, 1)


def test_deleted_spf_policy_selects_the_zone_that_includes_it(world, zone, propose):
    zone.add('_spf TXT "v=spf1 -all"')
    other = world.zone("other.test").add('@ TXT "v=spf1 include:_spf.example.test -all"')
    assert propose(zone, other)(zone.copy().remove("_spf")).causes == {"SPF_INCLUDE_MISSING"}


def test_delegation_of_a_listed_zone_is_removed(zone, child, propose):
    assert propose(zone, child)(zone.copy().remove("sub")).causes == {"CHANGE_DELEGATION_REMOVED"}


@pytest.mark.parametrize("ds", ["right", "wrong", "for an unsigned zone"])
def test_new_ds_is_compared_with_the_served_keys(zone, child, propose, ds):
    key = Key() if ds == "for an unsigned zone" else sign_zone(child, anchored=False)
    edited = zone.copy().add(f"sub DS {(Key() if ds == 'wrong' else key).ds(child)}")
    assert propose(zone)(edited).causes == (
        set() if ds == "right" else {"CHANGE_DS_MATCHES_NO_KEY"}
    )


def test_only_working_servers_are_removed(world, zone, propose):
    for number in (3, 4):
        zone.add_server(world.host(f"ns{number}.example.test")).stop()
    run = propose(zone)(zone.copy().replace("@ NS ns3", "@ NS ns4"))
    assert run.causes == {"CHANGE_NO_WORKING_NS_LEFT"}


@pytest.mark.parametrize("serves_both", [True, False])
def test_shared_server_is_renumbered(world, zone, propose, serves_both):
    other, new = world.zone("other.test", *zone.hosts), world.host("ns1.example.test")
    for served in (zone, other)[: 1 + serves_both]:
        new.serve(served)
    run = propose(zone, other)(zone.copy().replace(f"ns1 A {new.ip}"))
    assert run.causes == (set() if serves_both else {"CHANGE_NEW_NS_NOT_SERVING"})
    assert len(run.all("CHANGE_UPDATE_REGISTRAR")) == 2 * serves_both


def test_new_zone_that_is_still_parked_at_the_registrar(world, zone, propose):
    parked = world.zone("new.test", *world.zone("parking.test").hosts)
    ours = parked.copy().replace(*(f"@ NS {host.name}." for host in zone.hosts))
    for host in zone.hosts:
        host.serve(ours)
    run = propose(zone)(ours.copy())
    assert (run.causes, "CHANGE_UPDATE_REGISTRAR" in run.tags) == (set(), True)


def test_served_zone_is_imported_with_its_dead_server(world, zone, propose):
    other = world.zone("other.test")
    other.ns2.stop()
    assert propose(zone)(other.copy()).causes == set()


def test_dead_zone_is_repaired_although_old_faults_block(world, zone, propose):
    hoster = world.zone("hoster.test")
    moved = zone.copy().replace(*(f"@ NS {host.name}." for host in hoster.hosts))
    for old, new in zip(zone.hosts, hoster.hosts, strict=True):
        old.stop()
        new.serve(moved)
    run = propose(zone, policy="existing: block")(moved.copy())
    assert (run.causes, run.one("B02_NO_WORKING_NS")["status"]) == (set(), "fixed")


def test_mistyped_server_is_one_problem(zone, propose):
    run = propose(zone)(zone.copy().add("@ NS ns3.mistyped.test."))
    assert run.causes == {"CHANGE_NEW_NS_NO_ADDRESS"}


def test_fault_that_is_mended_in_part_is_shown_once(zone, propose):
    zone.add("@ NS a.gone.test.", "@ NS b.gone.test.")
    run = propose(zone)(zone.copy().replace("@ NS ns1", "@ NS ns2", "@ NS a.gone.test."))
    assert run.one("CAN_NOT_BE_RESOLVED")["status"] == "existing"
