import pytest

from tests.kit.repo import FILE
from tests.kit.running import run

DANGLING = "FILE_DANGLING_TARGET"
SILENT = "CN01_NO_RESPONSE_UDP"


def statuses(done, tag):
    return {finding["args"].get("owner"): finding["status"] for finding in done.all(tag)}


@pytest.fixture
def old_faults(repo):
    repo.zone("old CNAME gone", "mended CNAME gone")
    repo.commit()
    return repo


def test_new_existing_fixed_and_waived(old_faults):
    old_faults.zone(
        "new CNAME gone", f"ok CNAME gone ; zonegate: ignore {DANGLING} for now", "old CNAME gone"
    )
    old_faults.raise_serial()
    done = old_faults.installed("--offline")
    assert statuses(done, DANGLING) == {
        "new.example.test": "new",
        "ok.example.test": "waived",
        "old.example.test": "existing",
        "mended.example.test": "fixed",
    }
    assert [f["line"] for f in done.findings if f["blocking"]] == [8]

    summary = run("check", "--offline", "--format", "markdown", "--all").out
    for title in ("Already there before this change", "Fixed by this change", "Waived"):
        assert f"<summary>{title} (" in summary


@pytest.mark.parametrize(("setting", "status"), [("report", 0), ("block", 1)])
def test_existing_blocks_only_on_request(old_faults, setting, status):
    old_faults.append(".zonegate.yml", f"existing: {setting}")
    assert old_faults.offline().status == status


def test_without_a_base_everything_is_new(old_faults):
    done = old_faults.offline()
    assert (done.json["base"], done.status) == (None, 1)
    assert "no base" in run("check", "--offline").out


def test_file_that_does_not_load_always_blocks(repo):
    repo.zone("a A 1 ; zonegate: ignore FILE_SYNTAX_ERROR")
    repo.append(".zonegate.yml", "fail_on: critical", "skip: [FILE]")
    repo.append(".zonegate.yml", "severity: {FILE_SYNTAX_ERROR: off}")
    repo.append(".zonegate.yml", "waivers: {tag: FILE_SYNTAX_ERROR, reason: x}")
    repo.commit()
    for flags in ([], ["--case", "CHANGE02"]):
        assert repo.offline(None, "--base", "HEAD", *flags).blocking == {"FILE_SYNTAX_ERROR"}


def test_nothing_is_called_fixed_while_the_file_does_not_load(old_faults):
    old_faults.zone("old CNAME gone gone")
    assert old_faults.offline().all(DANGLING) == []


def test_live_fault_is_existing_and_lands_on_the_record(world, zone, deployed):
    zone.ns2.stop()
    done = deployed.installed(*world.flags, "--base", "HEAD", "--fail-on", "warning")
    finding = done.one(SILENT)
    assert (done.status, finding["status"], finding["file"]) == (0, "existing", FILE)
    assert "NS ns2" in deployed.read(FILE).splitlines()[finding["line"] - 1]


def test_naming_a_tag_gates_on_it(world, zone, deployed):
    zone.ns2.own_copy(zone).soa(serial=1)
    deployed.append(".zonegate.yml", "severity: {MULTIPLE_SOA_SERIALS: error}")
    done = deployed.check(*world.flags)
    assert done.blocking == {"MULTIPLE_SOA_SERIALS"}
    assert done.lines("MULTIPLE_SOA_SERIALS") == [1]


def test_zone_without_a_file_is_gated_on_all_its_findings(world, deployed):
    deployed.append(".zonegate.yml", "  - missing.test")
    deployed.commit()
    assert "B01_NO_CHILD" in deployed.check(*world.flags, "--base", "HEAD").blocking


def test_changed_ns_in_the_policy_makes_live_findings_new(world, zone, deployed):
    zone.ns2.stop()
    deployed.append(".zonegate.yml", f"    ns: [{zone.ns1}, {zone.ns2}]")
    assert deployed.check(*world.flags).one(SILENT)["status"] == "new"


@pytest.mark.parametrize("tag", [SILENT, "MULTIPLE_SOA_SERIALS"])
def test_change_that_repairs_a_broken_zone_passes(world, zone, deployed, tag):
    bad = zone.add_server(world.host("ns3.example.test"))
    deployed.zone(head=zone.text())
    deployed.append(".zonegate.yml", f"severity: {{{tag}: error}}")
    deployed.commit()
    bad.stop() if tag == SILENT else bad.own_copy(zone).soa(serial=1)
    assert tag in deployed.check(*world.flags, "--base", "HEAD").blocking

    deployed.zone(head="".join(line for line in zone.text().splitlines(True) if "ns3" not in line))
    deployed.raise_serial()
    done = deployed.installed(*world.flags)
    assert (done.status, done.one(tag)["status"]) == (0, "fixed")


def test_live_false_leaves_the_servers_unasked(world, zone, deployed):
    deployed.append(".zonegate.yml", "    live: false")
    deployed.append(FILE, "a TXT x")
    deployed.raise_serial()
    assert deployed.check(*world.flags).status == 0
    assert zone.ns1.asked == []
