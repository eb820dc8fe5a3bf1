import pytest

from tests.kit.running import run

ZONES = "zones: [example.test]\n"


@pytest.mark.parametrize(
    ("policy", "line", "words"),
    [
        ("", 1, "lists no zone"),
        ("zones: []", 1, "lists no zone"),
        (ZONES + "fail-on: error", 2, "did you mean 'fail_on'?"),
        (ZONES + "fail_on: eror", 2, "did you mean 'error'?"),
        (ZONES + "version: 2", 2, "reads version 1"),
        (ZONES + "skip: [ZONE1]", 2, "did you mean 'ZONE"),
        (ZONES + "severity:\n  MULTIPLE_SOA_SERIAL: error", 3, "'MULTIPLE_SOA_SERIALS'?"),
        (ZONES + "severity:\n  ZONE01.SOA_SERIAL: off", 3, "unknown tag of ZONE01"),
        (ZONES + "severity:\n  ZONE01: off", 3, "is a case, not a tag"),
        (ZONES + "zones: [other.test]", 2, "already on line 1"),
        (ZONES + "accepted_serial_difference: -1", 2, "not a whole number"),
        (ZONES + "network: {ipv4: false, ipv6: false}", 2, "both off"),
        (ZONES + "network: {hints: none.hints}", 2, "does not exist"),
        (ZONES + "waivers:\n  - tag: NO_RESPONSE", 3, "add `reason`"),
        (ZONES + "waivers:\n  - {tag: NO_RESPONSE, reason: x, until: soon}", 3, "not a date"),
        (ZONES + "waivers: {tag: NO_RESPONSE, reason: x, zone: exmple.test}", 2, "'example.test'?"),
        ("zones:\n  - example.test\n  - Example.TEST.", 3, "already listed on line 2"),
        ("zones:\n  - räksmörgås.test\n  - xn--rksmrgs-5wao1o.test", 3, "already listed"),
        ("zones:\n  - https://example.test", 2, "not a domain name"),
        ("zones:\n  - a..test", 2, "empty label"),
        ("zones:\n  - name: a.test\n    ns: [ns.a.test/192.0.2]", 3, "not an IP address"),
        ("zones:\n  - name: a.test\n    ns: [192.0.2.1]", 3, "lacks the server's name"),
        ("zones:\n  - name: a.test\n    ns: [ns.a.test/::1@0]", 3, "not a port"),
        ("zones:\n  - name: a.test\n    ns: [ns.b]\n    ds: ['1,2,3']", 4, "not a DS"),
        ("zones:\n  - name: a.test\n    live: false", 3, "nothing would be checked"),
        ("zones:\n  - name: a.test\n    file: a.zone", 3, "a.zone does not exist"),
        ("zones:\n  - name: a.test\n    file: ../a.zone", 3, "outside the repository"),
        ("zones:\n  - files: zones/{zone}.zone", 2, "matches no file"),
        (ZONES + "fail_on:\u00a0error\nskip: []", 2, "no-break space"),
        ("zones:\n\t- a.test", 2, "indent with spaces"),
        ("zones:\n<<<<<<< HEAD\n  - a.test\n=======\n", 2, "unfinished git merge"),
    ],
)
def test_error_names_the_line_and_the_mend(repo, policy, line, words):
    repo.policy(policy)
    done = run("check", "--offline")
    assert (done.status, done.out) == (2, "")
    assert done.err.startswith(f"zonegate: .zonegate.yml:{line}: ")
    assert words in done.err


def test_all_errors_come_at_once(repo):
    repo.policy("fail_on: never\nzone: [a.test]\nskip: [NOTHING]\nzones: [a b]")
    lines = run("check", "--offline").err.splitlines()
    assert {line.split(":")[2] for line in lines} == {"1", "2", "3", "4"}


def test_no_policy(repo):
    done = run("check", "--offline")
    assert done.status == 2
    assert "no .zonegate.yml" in done.err


def test_policy_is_not_looked_for_above_the_repository(repo):
    (repo.root.parent / ".zonegate.yml").write_text(ZONES)
    assert run("check", "--offline").status == 2
