"""`--terraform-plan`."""

import json

import pytest

from tests.kit.programs import ROUTE53, block, route53, terraform
from tests.kit.running import run as zonegate

SECRET = "hunter2-hunter2"
ZONE = {"name": "example.org", "id": "Z1", "zone_id": "Z1", "tags": {"key": SECRET}}


def change(address, before, after, **more):
    actions = ["create"] if not before else ["delete"] if not after else ["update"]
    whole = {"actions": actions, "before": before, "after": after, **more}
    return {"address": address, "mode": "managed", "type": address.split(".")[-2], "change": whole}


def record(name, rdtype, *values, zone="Z1"):
    return {"zone_id": zone, "name": name, "type": rdtype, "ttl": 300, "records": list(values)}


WWW = record("www", "A", "151.101.1.1")
KEPT = [
    change("aws_route53_zone.main", ZONE, ZONE),
    change("module.site.aws_route53_record.www", WWW, WWW),
    change("aws_db_instance.db", None, {"password": SECRET}),
]
ALIAS = "module.site.aws_route53_record.alias"


@pytest.fixture
def check(repo, tmp_path):
    terraform(repo).write(
        ROUTE53
        + block('module "site"', source='"team/site/aws"', zone_id="aws_route53_zone.main.id")
    )
    repo.commit()

    def check(*changes, flags=("--base", "HEAD"), **more):
        plan = {"variables": {"token": {"value": SECRET}}, "resource_changes": changes, **more}
        (tmp_path / "plan.json").write_text(json.dumps(plan))
        run = repo.offline(None, "--changed", "--terraform-plan", tmp_path / "plan.json", *flags)
        assert SECRET not in run.out + run.err
        return run

    return check


@pytest.mark.parametrize(
    "flags", [(), ("--base", "HEAD"), ("--base", "HEAD", "--policy-from", "base")]
)
def test_remote_module_is_judged_on_the_line_of_its_call(check, flags):
    run = check(*KEPT, change(ALIAS, None, record("a", "CNAME", "ww.example.org")), flags=flags)
    assert (run.warned, run.source("FILE_DANGLING_TARGET")) == (
        {"FILE_DANGLING_TARGET"},
        'module "site" {',
    )
    assert (
        check(
            *KEPT, change(ALIAS, None, record("a", "CNAME", "www.example.org")), flags=flags
        ).warned
        == set()
    )


def test_before_comes_from_the_plan(check):
    old = record("a", "CNAME", "ww.example.org")
    mail = change("aws_route53_record.mx", record("example.org", "MX", "1 www.example.org"), None)
    assert check(*KEPT, change(ALIAS, old, old), mail).blocking == {"CHANGE_APEX_MX_REMOVED"}
    mail["change"]["actions"] = ["forget"]
    assert check(*KEPT, change(ALIAS, old, old), mail).blocking == set()


def test_plan_of_one_target_has_the_rest_in_its_state(check):
    state = [
        {"address": c["address"], "type": c["type"], "values": c["change"]["after"]} for c in KEPT
    ]
    prior = {"values": {"root_module": {"child_modules": [{"resources": state}]}}}
    for target, tags in (("www", set()), ("ww", {"FILE_DANGLING_TARGET"})):
        added = change(ALIAS, None, record("a", "CNAME", f"{target}.example.org"))
        assert check(added, prior_state=prior).warned == tags


@pytest.mark.parametrize("marks", [{"records": True}, {"records": [True]}, True])
def test_sensitive_data_is_not_shown(check, marks):
    run = check(*KEPT, change(ALIAS, None, record("a", "TXT", SECRET), after_sensitive=marks))
    assert run.status == 0


def test_unknown_value(check):
    later = change(
        "aws_route53_record.b", None, record("b", "A", None), after_unknown={"records": [True]}
    )
    run = check(*KEPT, later, change(ALIAS, None, record("a", "CNAME", "b.example.org")))
    assert (run.warned, "known only after apply" in run.out) == (set(), True)


def test_other_resources_keep_their_secrets_when_they_are_named(check):
    unread = change("ns1_record.a", None, {"answers": SECRET})
    nameless = change("aws_route53_record.b", None, record("b", "TXT", "x", zone=SECRET))
    parts = [
        each["args"]["part"] for each in check(*KEPT, unread, nameless).all("CHANGE_PART_NOT_READ")
    ]
    assert parts == ["ns1_record.a", "The zone of aws_route53_record.b"]


def test_policy_need_not_list_the_module(repo, check):
    repo.policy("zones: [example.org]")
    added = change(ALIAS, None, record("a", "CNAME", "ww.example.org"))
    assert check(*KEPT, added, flags=("--base", "none")).blocking == {"FILE_DANGLING_TARGET"}


def test_plan_is_no_base_for_other_files(repo, check):
    repo.policy("zones:\n  - terraform: .\n  - files: zones/{zone}.zone\n")
    repo.zone("a CNAME gone")
    repo.commit()
    assert check(*KEPT, flags=()).blocking == {"FILE_DANGLING_TARGET"}
    assert check(*KEPT).blocking == set()


def test_plan_finds_its_module_among_several(repo, check):
    repo.write("other/main.tf", block('resource "aws_route53_zone" "other"', name='"example.com"'))
    repo.policy("zones: [{terraform: other}, {terraform: .}]")
    repo.commit()
    run = check(*KEPT, change(ALIAS, None, record("a", "TXT", "x")))
    assert ([zone["name"] for zone in run.json["zones"]], run.warned) == (["example.org"], set())


@pytest.mark.parametrize(
    "text",
    [
        "PK\x03\x04",
        f'{{"a": "{SECRET}" x',
        "[]",
        '{"values": {}}',
        '{"resource_changes": [1]}',
        '{"errored": true, "resource_changes": []}',
    ],
)
def test_what_is_no_plan(repo, check, tmp_path, text):
    (tmp_path / "bad.json").write_text(text)
    run = zonegate("check", "--offline", "--terraform-plan", tmp_path / "bad.json")
    assert (run.status, "bad.json" in run.err, SECRET in run.out + run.err) == (2, True, False)


def test_zone_that_the_plan_replaces(check):
    new = change("aws_route53_zone.main", ZONE, {"name": "example.org"}, after_unknown={"id": True})
    assert check(new).warned == {"CHANGE_ZONE_MADE_ANEW"}
    assert check(change("aws_route53_zone.renamed", ZONE, ZONE)).warned == set()


def test_files_tell_a_part_of_a_name_that_is_still_to_come(repo, check):
    repo.append(
        "dns.tf",
        'resource "other" "a" {}',
        route53("${other.a.id}._domainkey", "CNAME", "k.example.net", label="key"),
    )
    key = record(None, "CNAME", "k.example.net")
    later = change("aws_route53_record.key", None, key, after_unknown={"name": True})
    run = check(*KEPT, later, change(ALIAS, None, record("a", "CNAME", "ww.example.org")))
    assert run.blocking == {"FILE_DANGLING_TARGET"}
