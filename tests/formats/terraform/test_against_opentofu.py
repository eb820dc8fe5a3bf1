"""plan.json is OpenTofu's own plan of the estate. `scripts/record-plan` renews it."""

import json
import shutil

import pytest

from tests.kit.programs import ESTATE, PLAN
from zonegate.formats import read_whole
from zonegate.formats.programs import files, sandbox
from zonegate.formats.terraform.root import Root
from zonegate.model.settings import Source
from zonegate.sources.tree import Folder, Plan

OUTPUTS = json.loads(PLAN.read_text())["planned_values"]["outputs"]


@pytest.mark.parametrize("name", OUTPUTS)
def test_expressions_have_its_values(name, monkeypatch):
    monkeypatch.setattr(files, "ask_parent", sandbox._Files(Folder(ESTATE)).reply)
    root = Root("", {"variables": {}, "variable_files": []}, {})
    ours, theirs = root.module.output(name), OUTPUTS[name]["value"]

    def spelt(value):
        """To Python, true equals 1."""
        return json.dumps(value, sort_keys=True, indent=1).splitlines()

    assert spelt(ours) == spelt(theirs)


def zones(folder, plan=None):
    tree = Folder(folder)
    if plan:
        tree.plans["."] = Plan("terraform", "plan.json", plan.read_text())
    found, remainder = read_whole(tree, Source(".", policy_key="terraform"))
    assert (remainder.errors, remainder.gaps) == ([], [])
    assert [flaw for zone in found.values() for flaw in zone.flaws] == []
    return found


def records(found, *, with_lines):
    return {
        key: sorted(
            (r.name, r.type, r.ttl, "" if r.is_unknown else r.text, with_lines and r.location)
            for r in zone.records
        )
        for key, zone in found.items()
    }


def test_files_give_the_records_of_the_plan():
    ours = records(zones(ESTATE), with_lines=True)
    assert ours == records(zones(ESTATE, PLAN), with_lines=True)
    assert {key: len(found) for key, found in ours.items()} == {
        ("example.com", ""): 1,
        ("example.net", ""): 4,
        ("example.org", ""): 13,
        ("example.org", "private"): 1,
    }


def test_plan_alone_finds_the_zones_that_it_tells_apart(tmp_path):
    found, remainder = read_whole(planned(tmp_path), Source(".", policy_key="terraform"))
    names = {key: {record.name for record in zone.records} for key, zone in found.items()}
    assert names["example.org", "private"] == {"gate.example.org"}
    assert "mx0.example.net" in names["example.net", ""]
    # Its zone is a local, of which a plan says nothing.
    assert "The zone of aws_route53_record.host" in {gap.subject for gap in remainder.gaps}


def planned(folder):
    tree = Folder(folder)
    tree.plans["."] = Plan("terraform", "plan.json", PLAN.read_text())
    return tree


@pytest.mark.parametrize("flags", [(), ("--terraform-plan", PLAN)])
def test_estate_is_quiet_and_keeps_its_secret(repo, flags):
    repo.commit()
    shutil.copytree(ESTATE, repo.root, dirs_exist_ok=True)
    repo.policy("zones: [{terraform: .}]")
    run = repo.offline(None, "--base", "HEAD", *flags)
    assert (run.status, run.warned, len(run.json["zones"])) == (0, set(), 4)
    assert "correct-horse" in PLAN.read_text() and "correct-horse" not in run.out + run.err
