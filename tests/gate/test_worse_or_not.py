"""A fault is old if the base has it, and the change does not make it worse."""

import pytest

from tests.kit.repo import FILE, SOUND

DANGLING = "FILE_DANGLING_TARGET"
HOSTS = [f"h{number}.lab A 151.101.1.{number}" for number in range(1, 21)]
DELEGATION = ["lab NS ns1", "lab NS ns2"]


@pytest.fixture
def change(repo):
    def change(before, after, policy=""):
        repo.zone(*before)
        repo.append(".zonegate.yml", policy)
        repo.commit()
        repo.zone(*after)
        repo.raise_serial()
        return repo.offline()

    return change


def spf(lookups):
    return f'@ TXT "v=spf1 {"a " * lookups}-all"'


@pytest.mark.parametrize(
    ("before", "after", "blocking"),
    [
        ("a 30 TXT x", "a 10 TXT x", {"RECORD_TTL_TOO_LOW"}),
        ("a 10 TXT x", "a 30 TXT x", set()),
        ("a 30 TXT x", "a 30 TXT y", set()),
        ("a 2d TXT x", "a 3d TXT x", {"RECORD_TTL_TOO_HIGH"}),
        ("a 3d TXT x", "a 2d TXT x", set()),
        (spf(12), spf(13), {"SPF_TOO_MANY_LOOKUPS"}),
        (spf(13), spf(12), set()),
        ("a CNAME gone", "a CNAME lost", {DANGLING}),
        ("a CNAME web.dev\nweb.dev TXT x", "a CNAME web.dev", {DANGLING}),
        ("a CNAME gone", "a 600 CNAME gone", set()),
    ],
)
def test_old_fault_that_is_edited(change, before, after, blocking):
    assert change([before], [after], "ttl: {min: 60, max: 1d}").blocking == blocking


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ('@ TXT "v=spf1 ip4:1.2.3 inclde:a.test -all"', '@ TXT "v=spf1 ip4:1.2.3 -all"'),
        ('@ TXT "v=spf1 ip4:1.2.3 inclde:a.test -all"', '@ TXT "v=spf1 inclde:a.test -all"'),
        ("a MX 1 gone\na MX 2 lost", "a MX 1 www\na MX 2 lost"),
    ],
)
def test_mending_one_of_two_errors_passes(change, before, after):
    done = change([before], [after])
    left = [f["status"] for f in done.findings if f["level"] == "ERROR" and f["view"] != "base"]
    assert (done.status, left) == (0, ["existing"])


def test_second_error_in_a_broken_record_blocks(change):
    done = change(['@ TXT "v=spf1 ip4:1.2.3 -all"'], ['@ TXT "v=spf1 ip4:1.2.3 inclde:a -all"'])
    assert done.blocking == {"SPF_SYNTAX_ERROR"}


@pytest.mark.parametrize(("after", "blocking"), [([], {DANGLING}), (["b A 151.101.1.3"], set())])
def test_broken_line_that_is_deleted_or_mended(change, after, blocking):
    assert change(["a CNAME b", "b A 151.101.1"], ["a CNAME b", *after]).blocking == blocking


@pytest.mark.parametrize(("kept", "blocking"), [(20, set()), (5, {"CHANGE_MASS_DELETION"})])
def test_records_that_move_into_a_delegated_zone(repo, kept, blocking):
    repo.zone(*HOSTS)
    repo.commit()
    repo.zone(*DELEGATION)
    repo.raise_serial()
    head = SOUND.replace("NS ns1", "NS ns1.example.test.").replace("NS ns2", "NS ns2.example.test.")
    repo.zone(*(h.replace(".lab", "") for h in HOSTS[:kept]), name="lab.example.test", head=head)
    assert repo.offline().blocking == blocking


def test_records_that_give_way_to_a_zone_without_a_file(change):
    done = change(HOSTS, DELEGATION)
    assert (done.status, done.args("CHANGE_RECORDS_HANDED_OVER")["count"]) == (0, 20)


def test_small_delegation_is_quiet(change):
    assert "CHANGE_RECORDS_HANDED_OVER" not in change(HOSTS[:1], DELEGATION).tags


def in_yaml(names, more=""):
    return "".join(f"{name}: {{type: TXT, value: x{more}}}\n" for name in names)


@pytest.mark.parametrize(("kept", "blocking"), [(20, set()), (2, {"CHANGE_MASS_DELETION"})])
def test_zone_that_moves_to_another_format(repo, kept, blocking):
    repo.zone(*(f"h{number} TXT x" for number in range(20)))
    repo.commit()
    repo.git("rm", FILE)
    repo.write("example.test.yaml", in_yaml(f"h{number}" for number in range(kept)))
    repo.policy("zones: [{files: '{zone}.yaml'}]")
    assert repo.offline().blocking == blocking


def test_records_that_octodns_is_to_ignore(repo):
    names = [f"h{number}" for number in range(20)]
    repo.policy("zones: [{files: '{zone}.yaml'}]")
    alias = "a: {type: CNAME, value: h1.example.test.}\n"
    repo.write("example.test.yaml", alias + in_yaml(names))
    repo.commit()
    repo.write("example.test.yaml", alias + in_yaml(names, ", octodns: {ignored: true}"))
    assert repo.offline().blocking == set()
    repo.write("example.test.yaml", alias)
    assert repo.offline().blocking == {"CHANGE_MASS_DELETION", DANGLING}
