"""Past a limit, the refusal is clear and needs little memory and little processor time."""

import resource

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.running import run_installed

MOST_MEMORY = 2**30
MOST_CPU_SECONDS = 60  # a guard against work without bound, and no measure of speed
ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 30)
)


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_CPU_SECONDS, MOST_CPU_SECONDS))


def huge_file(repo):
    with repo.zone().open("ab") as file:
        file.truncate(2**32)


def includes(repo, depth, each):
    repo.zone("$INCLUDE 0.inc")
    for level in range(depth):
        repo.write(f"zones/{level}.inc", f"$INCLUDE {level + 1}.inc\n" * each)
    repo.write(f"zones/{depth}.inc", "")


def repeated_include(repo):
    repo.zone(*(f"$INCLUDE part.inc z{n}" for n in range(900)))
    repo.write("zones/part.inc", "".join(f"h{n} TXT x\n" for n in range(20_000)))


def symlinks(repo):
    repo.zone("$GENERATE 1-60000 h$ TXT x")
    for number in range(100):
        (repo.root / f"zones/z{number}.test.zone").symlink_to("example.test.zone")


def looping_pattern(repo):
    for number in range(10):
        (repo.root / f"d{number}").symlink_to(".")
    repo.policy(f"zones: [{{files: '{'*/' * 12}{{zone}}.zone'}}]")


def octodns(repo, text):
    repo.write("a.test.yaml", text)
    repo.policy("zones: [{files: '{zone}.yaml'}]")


PAST_A_LIMIT = {
    "file size": huge_file,
    "lines": lambda repo: repo.zone(head=SOUND + "a TXT x\n" * 2_100_000),
    "one line": lambda repo: repo.zone("a TXT " + "x " * 10_000_000),
    "one name": lambda repo: repo.zone("$GENERATE 1-9000 a TXT $"),
    "range": lambda repo: repo.zone("$GENERATE 0-2147483647 h$ TXT x"),
    "ranges": lambda repo: repo.zone(*["$GENERATE 0-65535 h$ TXT x"] * 1000),
    "findings": lambda repo: repo.zone("$GENERATE 1-30000 h$ CNAME gone$"),
    "include depth": lambda repo: includes(repo, 50, 1),
    "include count": lambda repo: includes(repo, 12, 10),
    "repeated include": repeated_include,
    "symlinks": symlinks,
    "pattern": looping_pattern,
    "substitution": lambda repo: (
        repo.zone("; " + "X" * 100_000),
        repo.append(".zonegate.yml", f"substitutions: {{X: {'y' * 100_000}}}"),
    ),
    "policy size": lambda repo: repo.policy("#" * 2**21),
    "policy depth": lambda repo: repo.policy("zones: " + "[" * 100_000),
    "policy aliases": lambda repo: repo.policy(ALIASES),
    "policy errors": lambda repo: repo.policy(
        f"skip: [{'NOTHING, ' * 5000}]".replace("G, ", "G,\n ")
    ),
    "zones": lambda repo: repo.policy(
        "zones:\n" + "".join(f"- z{n}.test\n" for n in range(20_001))
    ),
    "octoDNS depth": lambda repo: octodns(repo, "a: " + "[" * 100_000),
    "octoDNS aliases": lambda repo: octodns(repo, ALIASES),
}


# The exit status, and the limit that is named. A fault of one zone's file is a finding.
OUTCOMES = {
    "file size": (1, "65536 KiB"),
    "lines": (2, "2000000 lines"),
    "one line": (1, "524288 characters"),
    "one name": (1, "5000 records"),
    "range": (1, "131072"),
    "ranges": (2, "2000000 lines"),
    "findings": (1, "20000 findings"),
    "include depth": (1, "16 levels"),
    "include count": (1, "16 levels and 1000 files"),
    "repeated include": (1, "524288 records"),
    "symlinks": (2, "2000000 lines"),
    "pattern": (2, "100000 paths"),
    "substitution": (1, "65536 KiB"),
    "policy size": (2, "1024 KiB"),
    "policy depth": (2, "40 levels"),
    "policy aliases": (2, "12880 values"),
    "policy errors": (2, "150 problems"),
    "zones": (2, "20000 zones"),
    "octoDNS depth": (1, "40 levels"),
    "octoDNS aliases": (1, "12880 values"),
}


@pytest.mark.parametrize("what", PAST_A_LIMIT)
def test_refusal(repo, what):
    PAST_A_LIMIT[what](repo)
    status, limit = OUTCOMES[what]
    done = run_installed("check", "--offline", "--base", "none", preexec_fn=capped)
    assert done.status == status, done.err
    assert f"the limit of {limit}" in " ".join((done.out + done.err).split())


def test_limit_in_the_base_is_no_empty_diff(repo):
    repo.zone(head=SOUND + "a TXT x\n" * 2_100_000)
    repo.commit()
    repo.write(FILE, SOUND)
    done = repo.offline()
    assert (done.status, "limit of 2000000 lines" in done.err) == (2, True)
