import pytest

from tests.kit.running import run_json
from tests.kit.signing import Key, set_ds, sign, sign_zone

SIGNED = {"DS07_SIGNED", "DS07_SIGNED_ON_SERVER"}
HAS_DS = {"DS07_DS_FOR_SIGNED_ZONE", "DS07_DS_ON_PARENT_SERVER"}
NO_DS = {"DS07_NO_DS_FOR_SIGNED_ZONE", "DS07_NO_DS_ON_PARENT_SERVER"}
UNSIGNED = {"DS07_NOT_SIGNED", "DS07_NOT_SIGNED_ON_SERVER"}


def causes(zone):
    """The DNSSEC tags that head an entry in the report of a full run."""
    found = zone.world.test(zone.name).findings
    shown = [f for f in found if f["level"] not in ("DEBUG", "INFO") and not f["cause"]]
    return [f["tag"] for f in shown if f["case"].startswith("DNSSEC")]


def test_signed_with_ds(zone):
    sign_zone(zone)
    assert zone.check("DNSSEC07").tags == SIGNED | HAS_DS
    assert causes(zone) == []


def test_unsigned(zone):
    assert zone.check("DNSSEC07").tags == UNSIGNED
    assert causes(zone) == ["DS07_NOT_SIGNED"]


def test_unsigned_with_ds(zone):
    set_ds(zone, Key().ds(zone))
    assert zone.check("DNSSEC07").tags == UNSIGNED
    assert causes(zone) == ["DS11_DS_BUT_UNSIGNED_ZONE"]


def test_keys_without_a_signature(zone):
    sign_zone(zone)
    sign(zone, "@", "DNSKEY")
    assert zone.check("DNSSEC07").tags == UNSIGNED


def test_no_ds(zone):
    sign_zone(zone, anchored=False)
    assert zone.check("DNSSEC07").tags == SIGNED | NO_DS
    assert causes(zone) == ["DS07_NO_DS_FOR_SIGNED_ZONE"]


def test_ds_without_a_signature(zone):
    sign_zone(zone)
    zone.parent.remove("example", "RRSIG")
    assert zone.check("DNSSEC07").faults == NO_DS


def test_one_server_unsigned(zone):
    zone.ns2.own_copy(zone)
    sign_zone(zone)
    run = zone.check("DNSSEC07")
    assert run.args("DS07_NOT_SIGNED_ON_SERVER") == {"ns_list": [str(zone.ns2)]}
    assert not run.tags & {"DS07_SIGNED", "DS07_DS_FOR_SIGNED_ZONE"}
    assert causes(zone) == ["DS07_INCONSISTENT_SIGNED"]


def test_one_parent_server_without_ds(zone):
    sign_zone(zone)
    zone.parent.ns2.answer("DS")
    run = zone.check("DNSSEC07")
    assert run.args("DS07_NO_DS_ON_PARENT_SERVER") == {"ns_list": [str(zone.parent.ns2)]}
    assert causes(zone) == ["DS07_INCONSISTENT_DS"]


@pytest.mark.parametrize(
    ("spoil", "tags"),
    [
        (lambda host: host.drop("DNSKEY"), {"DS07_NO_RESPONSE_DNSKEY"}),
        (lambda host: host.unset_aa("DNSKEY"), {"DS07_NON_AUTH_RESPONSE_DNSKEY"}),
        (
            lambda host: host.edit(lambda query, reply: reply.set_rcode(2), "DNSKEY"),
            {"DS07_UNEXP_RCODE_RESP_DNSKEY"},
        ),
        (lambda host: host.rcode("REFUSED"), set()),
    ],
)
def test_one_failing_server(zone, spoil, tags):
    sign_zone(zone)
    spoil(zone.ns2)
    assert zone.check("DNSSEC07").tags == SIGNED | HAS_DS | tags


def test_undelegated(zone):
    sign_zone(zone)
    assert zone.check("DNSSEC07", *zone.given).tags == SIGNED
    assert zone.check("DNSSEC07", *zone.given, "--ds", "7,13,2,AB").tags == SIGNED | HAS_DS


def test_file(zone):
    sign_zone(zone, anchored=False)
    assert " DNSKEY 257 " in zone.check_file("DNSSEC07").source("DS07_NO_DS_FOR_SIGNED_ZONE")
    assert zone.check_file("DNSSEC07", "--offline").tags == SIGNED


def test_ds_in_a_parent_file_that_is_not_signed_yet(world, zone):
    key = sign_zone(zone, anchored=False)
    (world.folder / "child").write_text(zone.text())
    (world.folder / "parent").write_text(zone.parent.add(f"example DS {key.ds(zone)}").text())
    policy = world.folder / "policy.yml"
    policy.write_text("zones: [{name: example.test, file: child}, {name: test, file: parent}]")
    run = run_json("check", "--policy", policy, "--offline")
    assert {tag for tag in run.tags if tag.startswith("DS07")} == SIGNED | HAS_DS
