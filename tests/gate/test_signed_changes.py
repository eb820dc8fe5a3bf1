"""Moves and changes of keys, where a DS record stays behind or runs ahead."""

import pytest

from tests.kit.signing import DAY, Key, set_ds, sign, sign_zone

BREAKS = "CHANGE_NS_BREAKS_DNSSEC"
BROKEN, PARTLY_BROKEN = "RECORD_DS_CHAIN_BROKEN", "RECORD_DS_CHAIN_PARTLY_BROKEN"
REGISTRAR = "CHANGE_UPDATE_REGISTRAR"


def served_by(hosts, data, key=None):
    """A copy of the unsigned data on these servers, signed if there is a key."""
    copy = data.copy()
    if key:
        sign_zone(copy, key, anchored=False)
    for host in hosts:
        host.serve(copy)
    return copy


def moved(zone, hosts, owner="@"):
    return zone.copy().replace(*(f"{owner} NS {host.name}." for host in hosts))


@pytest.fixture
def key(zone):
    """Signs what example.test serves. Its file stays unsigned, as most do."""
    key = Key()
    set_ds(zone, key.ds(zone))
    served_by(zone.hosts, zone, key)
    return key


def expire(signed, key):
    sign(signed, "@", "SOA", key, starts=-9 * DAY, ends=-DAY)


def leave_idle(signed, key):
    sign(signed.add(f"@ DNSKEY {(other := Key()).dnskey}"), "@", "DNSKEY", other)


@pytest.mark.parametrize(
    ("uses", "spoil", "reason"),
    [
        (lambda key: None, None, "the zone is not signed"),
        (lambda key: Key(), None, "none of the keys"),
        (lambda key: key, leave_idle, "does not sign"),
        (lambda key: key, expire, "expired"),
    ],
)
def test_move_that_breaks_the_chain(zone, key, hoster, propose, uses, spoil, reason):
    new = moved(zone, hoster.hosts)
    signed = served_by(hoster.hosts, new, uses(key))
    if spoil:
        spoil(signed, key)
    run = propose(zone)(new)
    assert (run.status, run.warned) == (1, {BREAKS})
    assert reason in run.one(BREAKS)["message"]
    assert "NS ns1.hoster" in run.source(BREAKS)


def test_move_with_the_key(zone, key, hoster, propose):
    served_by(hoster.hosts, new := moved(zone, hoster.hosts), key)
    run = propose(zone)(new)
    assert (run.status, run.warned) == (0, {REGISTRAR})
    assert "CHANGE_SIGNING_KEYS_NOT_SHARED" not in run.tags


def test_move_to_a_second_key_that_has_its_ds(zone, key, hoster, propose):
    set_ds(zone, key.ds(zone), (other := Key()).ds(zone))
    served_by(hoster.hosts, new := moved(zone, hoster.hosts), other)
    run = propose(zone)(new)
    assert (run.warned, "CHANGE_SIGNING_KEYS_NOT_SHARED" in run.tags) == ({REGISTRAR}, True)


@pytest.mark.parametrize("ds", [[], [f"1 200 2 {'ab' * 32}"]], ids=["none", "unknown algorithm"])
def test_move_once_the_ds_is_gone(zone, key, hoster, propose, ds):
    set_ds(zone, *ds)
    served_by(hoster.hosts, new := moved(zone, hoster.hosts))
    assert propose(zone)(new).warned == {REGISTRAR}


def test_new_server_that_does_not_answer_for_keys_is_a_warning(zone, key, hoster, propose):
    served_by(hoster.hosts, new := moved(zone, hoster.hosts), key)
    hoster.ns2.rcode("NOTIMP", "DNSKEY")
    run = propose(zone)(new)
    assert (run.status, run.args(BREAKS)["ns_list"]) == (0, [str(hoster.ns2)])


@pytest.mark.parametrize(("kept", "is_blocked"), [(0, False), (1, True)])
def test_last_server_that_signs_is_removed(world, zone, key, propose, kept, is_blocked):
    served_by([zone.ns2], zone)
    run = propose(zone)(moved(zone, [zone.hosts[kept]]))
    assert (BREAKS in run.blocking) == is_blocked


def test_move_does_not_sign_a_zone(zone, hoster, propose):
    served_by(hoster.hosts, new := moved(zone, hoster.hosts))
    run = propose(zone)(new)
    assert {f["status"] for f in run.findings if "NOT_SIGNED" in f["tag"]} == {"existing"}


@pytest.mark.parametrize(("signs", "warned"), [(True, set()), (False, {BREAKS})])
def test_servers_given_in_the_policy(world, zone, key, hoster, repo, signs, warned):
    served_by(hoster.hosts, zone, key if signs else None)
    repo.policy("zones: [example.test]")
    repo.commit()
    repo.policy(f"zones: [{{name: example.test, ns: [{hoster.ns1}, {hoster.ns2}]}}]")
    run = repo.check(*world.flags, "--base", "HEAD", "--case", "CHANGE11")
    assert run.warned == warned
    assert not run.blocking


@pytest.fixture
def lab(world, zone):
    """A signed child of example.test, whose unsigned data is `lab` and whose key is `lab.key`."""
    lab = world.zone("lab.example.test")
    lab.key = Key()
    zone.add(f"lab DS {lab.key.ds(lab)}")
    served_by(lab.hosts, lab, lab.key)
    return lab


@pytest.mark.parametrize("keeps_key", [True, False])
def test_child_moves(zone, lab, key, hoster, propose, keeps_key):
    served_by(hoster.hosts, lab, lab.key if keeps_key else Key())
    run = propose(zone)(moved(zone, hoster.hosts, "lab").remove("ns1.lab").remove("ns2.lab"))
    assert run.blocking == (set() if keeps_key else {BROKEN})


def test_child_gains_a_server_that_does_not_sign(zone, lab, key, hoster, propose):
    served_by([hoster.ns1], lab)
    run = propose(zone)(zone.copy().add(f"lab NS {hoster.ns1.name}."))
    assert (run.blocking, run.args(PARTLY_BROKEN)["ns_list"]) == (
        {PARTLY_BROKEN},
        [str(hoster.ns1)],
    )
    assert hoster.ns1.name in run.source(PARTLY_BROKEN)


def test_ds_may_run_ahead_only_beside_a_good_one(zone, lab, key, propose):
    following, change = Key(), propose(zone)
    served_by(lab.hosts, lab.copy().add(f"@ DNSKEY {following.dnskey}"), lab.key)
    assert change(zone.copy().add(f"lab DS {following.ds(lab)}")).warned == set()
    assert change(zone.copy().replace(f"lab DS {following.ds(lab)}")).blocking == {BROKEN}


def test_ds_of_no_key_is_one_problem(zone, lab, key, propose):
    run = propose(zone)(zone.copy().replace(f"lab DS {Key().ds(lab)}"))
    assert (run.causes, BROKEN in run.tags) == ({"CHANGE_DS_MATCHES_NO_KEY"}, True)


def test_old_broken_child(zone, lab, key, propose):
    served_by(lab.hosts, lab, Key())
    change = propose(zone)
    run = change(zone.copy().add("a TXT x"))
    assert (run.status, run.one(BROKEN)["status"]) == (0, "existing")
    assert change(zone.copy().remove("lab", "DS")).one(BROKEN)["status"] == "fixed"


def test_ds_ahead_of_its_key_makes_an_old_fault_no_worse(zone, lab, key, propose):
    served_by([lab.ns2], lab)
    run = propose(zone)(zone.copy().add(f"lab DS {Key().ds(lab)}"))
    assert (run.status, run.one(PARTLY_BROKEN)["status"]) == (0, "existing")


def test_key_and_ds_that_come_with_the_same_change(zone, lab, key, propose):
    following = Key()
    run = propose(zone, lab)(
        zone.copy().replace(f"lab DS {following.ds(lab)}"),
        lab.copy().add(f"@ DNSKEY {following.dnskey}"),
    )
    assert BROKEN not in run.tags


def test_ds_in_a_zone_that_nobody_validates(zone, lab):
    served_by(lab.hosts, lab)
    assert zone.check_file("RECORD06").one(BROKEN)["level"] == "WARNING"
