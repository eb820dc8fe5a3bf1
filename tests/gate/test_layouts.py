"""Repositories as people really have them."""

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.world import LOOPBACK_SKIPS

SERIAL = "CHANGE_SERIAL_NOT_INCREASED"


def test_hundreds_of_symlinks_to_one_file(repo):
    repo.write("parked", SOUND)
    repo.policy("zones: [{files: 'zones/{zone}'}]")
    (repo.root / "zones").mkdir()
    for number in range(200):
        (repo.root / f"zones/site{number}.test").symlink_to("../parked")
    repo.commit()
    repo.append("parked", "a TXT x")
    run = repo.offline("CHANGE01", "--changed")
    assert [(f["file"], f["line"]) for f in run.all(SERIAL)] == [("parked", 2)] * 200


@pytest.mark.parametrize(
    ("placeholder", "value"),
    [("{{ serial }}", "1"), ("$UNIXTIME", "1"), ("1 ; SERIALAUTOUPDATE", "'1 ;'")],
)
def test_placeholder_serial(repo, placeholder, value):
    head = SOUND.replace("2026010100", f"(\n{placeholder}\n").replace(
        "3600\n@ NS ns1", "3600 )\n@ NS ns1"
    )
    repo.zone('t TXT "v=NAME"', head=head)
    if placeholder == "$UNIXTIME":
        assert "`substitutions`" in repo.offline().one("FILE_SYNTAX_ERROR")["message"]
    repo.append(".zonegate.yml", f"substitutions: {{'{placeholder}': {value}, NAME: '{{zone}}'}}")
    repo.commit()
    repo.edit(FILE, "v=NAME", "w=NAME")
    run = repo.offline()
    assert (run.status, run.json["zones"][0]["changes"][0]["after"]) == (0, ['"w=example.test"'])


def test_other_substitutions_leave_the_serial_checked(repo):
    repo.zone("a TXT NUMBER")
    repo.append(".zonegate.yml", "substitutions: {NUMBER: 2026010100}")
    repo.commit()
    repo.append(FILE, "b TXT x")
    assert repo.offline().blocking == {SERIAL}


def test_provider_types(world, zone, deployed):
    deployed.append(
        FILE, "@ 60 ALIAS cdn.example.net.", "mail 60 DYNA geoip!mail", "@ 60 MX 10 mail"
    )
    assert "`provider_types`" in deployed.offline().all("FILE_SYNTAX_ERROR")[0]["message"]
    deployed.append(".zonegate.yml", "provider_types: [alias, DYNA]")
    deployed.raise_serial()
    zone.soa(serial=2026010101)
    run = deployed.check(*world.flags, "--case", "FILE", "CHANGE01", "ZONE08")
    assert run.faults == {SERIAL}  # the served zone has this serial without the MX


def test_internal_zone_is_one_setting(world, repo):
    head = "$TTL 1h\n@ SOA ns1 root 1 4h 1h 2w 1h\n@ NS ns1\nns1 A 10.0.0.1\n"
    repo.zone("db A 10.0.0.2", "wiki CNAME wiki.other.corp.", "lab NS ns.lab.corp.", head=head)
    repo.append(".zonegate.yml", "internal: true")
    run = repo.check(*world.flags, "--fail-on", "notice")
    assert (run.status, world.root.ns1.asked) == (0, [])
    repo.append(FILE, "a CNAME gone")
    assert repo.check(*world.flags).blocking == {"FILE_DANGLING_TARGET"}


def test_internal_zone_with_its_servers_needs_no_root(world, repo):
    zone = world.zone("corp.test", delegated=False)
    world.root.ns1.stop()
    repo.policy(f"zones: [{{name: corp.test, internal: true, ns: [{zone.ns1}, {zone.ns2}]}}]")
    run = repo.check(*world.flags, "--fail-on", "notice")
    assert (run.status, run.case("CONSISTENCY01")["outcome"]) == (0, "pass")


def test_two_providers(world, zone, repo):
    hoster = world.zone("hoster.test")
    for host in hoster.hosts:
        zone.add_server(host)
    theirs = hoster.ns1.own_copy(zone).soa(
        serial=7, mname="ns1.hoster.test.", rname="noc", retry=9999
    )
    hoster.ns2.serve(theirs)
    cases = ["--case", "CONSISTENCY", "ZONE01", "DOC03"]
    repo.policy("zones: [example.test]")
    assert len(repo.check(*world.flags, *cases).faults) > 5

    repo.append(".zonegate.yml", "soa_groups: {hoster: '*.Hoster.test.'}")
    assert repo.check(*world.flags, *cases).faults == set()
    hoster.ns2.own_copy(theirs).soa(serial=6)
    assert "MULTIPLE_SOA_SERIALS" in repo.check(*world.flags, *cases).faults


@pytest.mark.parametrize("primary", ["unknown", "firewalled"])
def test_hidden_primary_is_one_setting(world, zone, repo, primary):
    repo.policy(f"skip: {LOOPBACK_SKIPS}\nzones: [example.test]")
    before = repo.check(*world.flags).faults
    zone.add("firewalled A 127.53.9.9").soa(mname=primary)
    assert repo.check(*world.flags).faults > before
    repo.append(".zonegate.yml", "hidden_primary: true")
    assert repo.check(*world.flags).faults == before


@pytest.mark.parametrize(("settle", "catches_up", "is_faulty"), [(0, 1, 1), (30, 1, 0), (1, 0, 1)])
def test_settle(world, zone, repo, settle, catches_up, is_faulty):
    """The lagging server transfers the zone once it has been asked for its serial."""
    zone.ns2.own_copy(zone).soa(serial=1).add("@ MX 10 old")

    def transfer(query, reply):
        if catches_up:
            zone.ns2.serve(zone)

    zone.ns2.edit(transfer, "SOA")

    repo.policy(f"settle: {settle}\nzones: [example.test]")
    run = repo.check(*world.flags, "--case", "CONSISTENCY01")
    assert ("MULTIPLE_SOA_SERIALS" in run.tags) == is_faulty
