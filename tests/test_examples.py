"""Every example loads, and the linters accept the Action and all workflows."""

import re
import shutil
import subprocess

import pytest
from ruamel.yaml import YAML

from tests.kit.running import CHECKOUT, run
from tests.kit.tools import program
from tests.kit.world import LOOPBACK_SKIPS

EXAMPLES = CHECKOUT / "examples"
ACTION = YAML().load(CHECKOUT / "action.yml")
KEEPS_THE_RULES = [
    "@ MX 10 mx.example.net.",
    '_dmarc TXT "v=DMARC1; p=reject"',
    "shop CNAME our.shops.example.net.",
]


def passes(name, *arguments):
    done = subprocess.run([program(name), *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("policy", sorted(EXAMPLES.glob("policies/*")), ids=lambda path: path.name)
def test_policy(repo, policy):
    repo.policy(policy.read_text())
    repo.zone(name="example.org")
    if "new-hoster" in policy.read_text():
        repo.edit("zones/example.org.zone", "NS ns1", "NS ns1.new-hoster.example.")
        repo.edit("zones/example.org.zone", "151.101.1.2", "192.0.2.53")
        repo.append(".zonegate.yml", "skip: [ADDRESS01]")
    if "rules" in policy.read_text():
        repo.append("zones/example.org.zone", *KEEPS_THE_RULES)
    assert repo.offline().status == 0


@pytest.mark.parametrize(
    ("old", "new", "tag"),
    [
        ("www A", "web A", "RULE_REQUIRED"),
        ("shops.example.net.", "shops.example.com.", "RULE_NOT_ALLOWED"),
        ("shop CNAME", "_acme-challenge TXT x\nshop CNAME", "RULE_FORBIDDEN"),
        ("MX 10", "MX 20", "RULE_PROTECTED"),
    ],
)
def test_platform_teams_rules(repo, old, new, tag):
    repo.policy((EXAMPLES / "policies/platform-team.yml").read_text())
    repo.zone(*KEEPS_THE_RULES, name="example.org")
    repo.commit()
    repo.edit("zones/example.org.zone", old, new)
    assert repo.offline("RULE").blocking == {tag}


@pytest.fixture
def workflows(repo):
    """In a repository with the Action, which they use by its path so that inputs are checked."""
    shutil.copy(CHECKOUT / "action.yml", repo.root)
    return [
        repo.write(
            f".github/workflows/{path.name}",
            path.read_text().replace("OWNER/zonegate@COMMIT", "./"),
        )
        for path in (*EXAMPLES.glob("workflows/*"), *CHECKOUT.glob(".github/workflows/*"))
    ]


def test_actionlint(workflows):
    passes("actionlint", "-shellcheck=", "-pyflakes=", *workflows)


def test_zizmor(workflows):
    for path in workflows:
        path.write_text(path.read_text().replace("uses: ./\n", f"uses: team/zonegate@{'1' * 40}\n"))
    passes("zizmor", "--offline", "action.yml", *workflows)


def test_schemas(workflows):
    passes("check-jsonschema", "--builtin-schema", "vendor.github-actions", "action.yml")
    passes("check-jsonschema", "--builtin-schema", "vendor.github-workflows", *workflows)


def test_pre_commit_files(monkeypatch, tmp_path):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path))
    passes("pre-commit", "validate-manifest", CHECKOUT / ".pre-commit-hooks.yaml")
    passes("pre-commit", "validate-config", EXAMPLES / "pre-commit-config.yaml")


def test_every_input_reaches_the_script_and_is_read_by_it():
    passed = ACTION["runs"]["steps"][-1]["env"]
    script = (CHECKOUT / "scripts/action.py").read_text()
    for name in ACTION["inputs"]:
        assert passed[f"INPUT_{name.upper().replace('-', '_')}"] == f"${{{{ inputs.{name} }}}}"
        assert f'"{name}"' in script


@pytest.mark.parametrize(
    "policy", [*sorted(EXAMPLES.glob("policies/*")), EXAMPLES / "demo/.zonegate.yml"]
)
def test_policy_fits_the_published_schema(policy):
    passes("check-jsonschema", "--schemafile", CHECKOUT / "docs/policy.schema.json", policy)


def test_schema_refuses_an_unknown_tag(repo):
    policy = repo.policy("zones: [example.org]\nseverity: {NO_SUCH_TAG: error}")
    with pytest.raises(AssertionError, match="NO_SUCH_TAG"):
        passes("check-jsonschema", "--schemafile", CHECKOUT / "docs/policy.schema.json", policy)


def test_init_writes_the_example_workflow(repo):
    run("init", "example.org", "--workflow")
    example = (EXAMPLES / "workflows/pull-request.yml").read_text()
    assert example.endswith(repo.read(".github/workflows/zonegate.yml"))


def test_nightly_run_passes_a_large_providers_defaults(world, zone, repo):
    """Route 53's timers, on an unsigned zone."""
    zone.soa(serial=1, refresh=7200, retry=900, expire=1209600, minimum=86400)
    repo.zone(head=zone.text())
    repo.append(".zonegate.yml", f"skip: {LOOPBACK_SKIPS}")
    gate = YAML().load(EXAMPLES / "workflows/nightly.yml")["jobs"]["zonegate"]["steps"][-1]
    flags = [word for key, value in gate.get("with", {}).items() for word in (f"--{key}", value)]
    done = repo.check(*world.flags, "--base", "none", *flags)
    assert (done.status, "DS07_NOT_SIGNED" in done.tags) == (0, True)


def test_lock_names_no_index():
    assert not re.search(
        r"://|--(extra-)?index|--find-links", (CHECKOUT / "requirements.lock").read_text()
    )
