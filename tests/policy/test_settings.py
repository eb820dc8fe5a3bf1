import pytest

TAG = "MULTIPLE_SOA_SERIALS"


@pytest.fixture
def gate(world, zone, repo):
    """Runs a policy on a zone whose second server is five serials behind."""
    zone.ns2.own_copy(zone).soa(serial=2026010095)

    def gate(top="", own="", flags=("--case", "CONSISTENCY01")):
        repo.policy(f"{top}\nzones:\n  - name: Example.Test.\n    {own}")
        return repo.check(*world.flags, *flags)

    return gate


@pytest.mark.parametrize(
    ("top", "own", "status"),
    [
        ("", "", 0),
        ("fail_on: warning", "", 1),
        ("fail_on: warning", "fail_on: error", 0),
        (f"severity: {{{TAG}: error}}", "", 1),
        (f"severity: {{{TAG}: error}}", f"severity: {{{TAG}: notice}}", 0),
        (f"severity: {{CONSISTENCY01.{TAG}: error, {TAG}: info}}", "", 1),
        (f"severity: {{{TAG}: error}}", "severity: {SOA_SERIAL: debug}", 1),
        ("fail_on: warning\naccepted_serial_difference: 5", "", 0),
        ("fail_on: warning\naccepted_serial_difference: 5", "accepted_serial_difference: 4", 1),
    ],
)
def test_what_blocks(gate, top, own, status):
    assert gate(top, own).status == status


def test_off_removes_the_finding(gate):
    assert TAG not in gate(f"severity: {{{TAG}: off}}").tags


def test_flag_wins_over_the_policy(gate):
    assert gate("fail_on: error", flags=["--case", "CONSISTENCY01", "--fail-on", "warning"]).status


def test_enable_and_skip(gate):
    ids = {case["id"] for case in gate("enable: [doc]", "skip: [CONSISTENCY, DOC05]", ()).cases}
    assert {"DOC01", "ZONE01"} <= ids
    assert not {"DOC05", "CONSISTENCY01"} & ids


def test_waiver(gate):
    run = gate(f"fail_on: warning\nwaivers: [{{tag: {TAG}, reason: moving, until: 2999-01-01}}]")
    assert run.status == 0
    assert (run.one(TAG)["status"], run.one(TAG)["waiver"]) == ("waived", "moving")


def test_waiver_covers_the_details_of_its_finding(gate):
    run = gate(f"fail_on: notice\nwaivers: [{{tag: {TAG}, reason: moving}}]")
    assert (run.status, run.one("SOA_SERIAL_VARIATION")["waiver"]) == (0, "moving")


def test_expired_waiver_no_longer_applies(gate):
    run = gate(f"fail_on: warning\nwaivers: [{{tag: {TAG}, reason: moving, until: 2020-01-01}}]")
    assert run.blocking == {TAG}
    assert run.one("POLICY_WAIVER_EXPIRED")["line"] == 2


def test_unused_waiver_is_reported_only_if_its_case_ran(gate):
    assert "POLICY_WAIVER_UNUSED" in gate("waivers: [{tag: ONE_SOA_SERIAL, reason: x}]").tags
    assert "POLICY_WAIVER_UNUSED" not in gate("waivers: [{tag: B01_NO_CHILD, reason: x}]").tags


def test_network_comes_from_the_policy_found_above(world, zone, repo, monkeypatch):
    repo.write("dns/root.hints", world.hints.read_text())
    network = f"network: {{hints: root.hints, port: {world.port}}}"
    repo.write("dns/.zonegate.yaml", f"{network}\nzones: [example.test]")
    monkeypatch.chdir(repo.write("dns/deep/file", "").parent)
    run = repo.check("--case", "BASIC02")
    assert run.one("B02_AUTH_RESPONSE_SOA")["file"] == "dns/.zonegate.yaml"


def test_offline_without_files_is_no_pass(repo):
    repo.policy("zones: [example.test]")
    run = repo.check("--offline")
    assert (run.status, run.json["outcome"]) == (3, "incomplete")
