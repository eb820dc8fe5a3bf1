import pytest

from tests.kit.running import run_json
from tests.kit.signing import set_ds, sign_zone

NO_SHA256 = "DS01_DS_ALGO_2_MISSING"
SHA1_DS = f"7 13 1 {'ab' * 20}"


@pytest.mark.parametrize(
    ("number", "verdict"),
    [
        *[(0, "NOT_DS"), (1, "DEPRECATED"), (3, "DEPRECATED"), (4, "OK"), (6, "OK")],
        *[(7, "UNASSIGNED"), (127, "UNASSIGNED"), (128, "RESERVED"), (252, "RESERVED")],
        *[(253, "PRIVATE"), (254, "PRIVATE"), (255, "UNASSIGNED")],
    ],
)
def test_digest_type_whatever_the_length(zone, number, verdict):
    set_ds(zone, f"\\# 5 00070d{number:02x}ab")
    run = zone.check("DNSSEC01")
    assert run.tags == {f"DS01_DS_ALGO_{verdict}", NO_SHA256}
    assert run.args(f"DS01_DS_ALGO_{verdict}")["ds_algo_num"] == number
    assert run.args(NO_SHA256) == {"keytag": 7, "ns_list": list(map(str, zone.parent.hosts))}


def test_sha256_counts_for_its_own_key_only(zone):
    set_ds(zone, SHA1_DS, f"7 13 2 {'ab' * 32}", f"8 13 4 {'ab' * 48}")
    assert zone.check("DNSSEC01").args(NO_SHA256)["keytag"] == 8


def test_no_ds(zone):
    assert zone.check("DNSSEC01").tags == {"DS01_PARENT_ZONE_NO_DS"}


def test_one_parent_server_without_ds(zone):
    sign_zone(zone)
    zone.parent.ns2.answer("DS")
    run = zone.check("DNSSEC01")
    assert run.tags == {"DS01_DS_ALGO_OK", "DS01_PARENT_SERVER_NO_DS"}
    assert run.args("DS01_PARENT_SERVER_NO_DS") == {"ns_list": [str(zone.parent.ns2)]}


def test_failing_parent_servers_count_only_if_all_fail(zone):
    sign_zone(zone)
    zone.parent.ns1.rcode("SERVFAIL", "DS")
    assert zone.check("DNSSEC01").tags == {"DS01_DS_ALGO_OK"}
    zone.parent.ns2.edit(lambda query, reply: reply.use_edns(False), "DS")
    assert zone.check("DNSSEC01").tags == {"DS01_NO_RESPONSE"}


def test_undelegated(zone):
    sign_zone(zone)
    assert zone.check("DNSSEC01", *zone.given).tags == {"DS01_UNDEL_N_NO_UNDEL_DS"}
    run = zone.check("DNSSEC01", *zone.given, "--ds", "7,13,1,AB")
    assert run.tags == {"DS01_DS_ALGO_DEPRECATED", NO_SHA256}


def test_root(world):
    assert world.root.check("DNSSEC01").tags == {"DS01_ROOT_N_NO_UNDEL_DS"}
    assert world.root.check("DNSSEC01", "--ds", "7,13,2,AB").tags == {"DS01_DS_ALGO_OK"}


def test_ds_in_the_parents_file(world, zone):
    sign_zone(zone)
    (world.folder / "child").write_text(zone.text())
    (world.folder / "parent").write_text(zone.parent.copy().replace(f"example DS {SHA1_DS}").text())
    policy = world.folder / "policy.yml"
    policy.write_text("zones: [{name: example.test, file: child}, {name: test, file: parent}]")
    run = run_json("check", "--policy", policy, "--case", "DNSSEC01", "--offline")
    assert SHA1_DS in run.source("DS01_DS_ALGO_DEPRECATED")


def test_offline_says_nothing_of_the_parent(zone):
    sign_zone(zone)
    assert not zone.check_file("DNSSEC01", "--offline").tags
