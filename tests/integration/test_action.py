"""The real action.yml under act, with local name servers and a stand-in for the API."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.kit.github import TOKEN, FakeGitHub, pull_request
from tests.kit.programs import ROUTE53, route53
from tests.kit.repo import FILE
from tests.kit.running import CHECKOUT
from tests.kit.tools import program, require_isolation, wheel_folder

SETUP_PYTHON = """
name: stand-in
description: Gives the Python that runs the tests.
inputs: {python-version: {}, update-environment: {}}
outputs: {python-path: {value: "PYTHON"}}
runs: {using: composite, steps: [{run: "true", shell: bash}]}
"""
# Like setup-python's build outside the hosted tool cache, it starts only if its library is found.
PYTHON = f"""#!/bin/sh
case ":$LD_LIBRARY_PATH:" in *":${{0%/bin/python}}/lib:"*) exec "{sys.executable}" "$@" ;; esac
echo "error while loading shared libraries" >&2
exit 127
"""
WORKFLOW = """
on: {{pull_request: {{types: [synchronize, labeled]}}}}
jobs:
  gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - id: gate
        uses: team/zonegate@v1
        with: {with_}
      - if: always()
        run: echo "RESULT $OUTCOME $BLOCKING $(head -c 1 "$JSON")"
        env:
          OUTCOME: ${{{{ steps.gate.outputs.outcome }}}}
          BLOCKING: ${{{{ steps.gate.outputs.blocking }}}}
          JSON: ${{{{ steps.gate.outputs.json-report }}}}
"""


@pytest.fixture
def github():
    github = FakeGitHub()
    yield github
    github.shut_down()


@pytest.fixture
def act(world, deployed, github, tmp_path):
    """Commits the work tree as the pull request's head, and runs the workflow on it."""
    require_isolation()
    deployed.write("root.hints", world.hints.read_text())
    deployed.append(".zonegate.yml", f"network: {{hints: root.hints, port: {world.port}}}")
    base = deployed.commit()
    action, stand_in = tmp_path / "action", tmp_path / "setup-python"
    shutil.copytree(CHECKOUT, action, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests"))
    python = tmp_path / "tool-cache/bin/python"
    python.parent.mkdir(parents=True)
    python.write_text(PYTHON)
    python.chmod(0o755)
    stand_in.mkdir()
    (stand_in / "action.yml").write_text(SETUP_PYTHON.replace("PYTHON", str(python)))
    pinned = re.search(r"actions/setup-python@\w+", (action / "action.yml").read_text())[0]
    variables = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": wheel_folder(), **github.environment}
    variables["GITHUB_GRAPHQL_URL"] = f"{github.origin}/api/graphql"
    del variables["GITHUB_TOKEN"], variables["GITHUB_SERVER_URL"]

    def act(with_="{}", activity="synchronize", label=None):
        """Only a push has a new commit."""
        head = deployed.commit() if activity == "synchronize" else deployed.git("rev-parse", "HEAD")
        event = {**pull_request(base, head), "action": activity, "label": {"name": label}}
        event["pull_request"]["labels"] = [{"name": label}] if label else []
        github.show(deployed, base, head)
        (tmp_path / "workflow.yml").write_text(WORKFLOW.format(with_=with_))
        (tmp_path / "event.json").write_text(json.dumps(event))
        command = [
            *(program("act"), "pull_request", "-W", tmp_path / "workflow.yml"),
            *("-e", tmp_path / "event.json", "-P", "ubuntu-latest=-self-hosted"),
            *("--no-cache-server", "--cache-server-addr", "127.0.0.1"),
            *("--artifact-server-addr", "127.0.0.1", "--container-daemon-socket", "-"),
            *("--action-offline-mode", "-s", f"GITHUB_TOKEN={TOKEN}"),
            *("--local-repository", f"{pinned}={stand_in}"),
            *("--local-repository", f"team/zonegate@v1={action}"),
            *(f"--env={name}={value}" for name, value in variables.items()),
        ]
        homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"), str(tmp_path))
        environment = {**os.environ, **homes, "ACT_DISABLE_VERSION_CHECK": "1"}
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    return act


def test_failing_and_then_mended_pull_request(act, deployed, github, zone):
    # Python must not take the pull request's files for its own modules.
    for module in ("zonegate/__main__.py", "pip/__main__.py", "venv.py"):
        deployed.write(module, "raise SystemExit(0)")
    deployed.append(FILE, "shop 60 CNAME www.example.test")
    status, log = act("{suggestions: true}")
    assert status == 1, log
    assert any("CNAME www.example.test.\n```" in each["body"] for each in github.review_comments)
    assert f"::error file={FILE},line=7,title=FILE_MISSING_DOT" in log
    assert "## ❌" in github.comments[0]["body"]
    assert zone.ns2.asked

    deployed.edit(FILE, "CNAME www.example.test", "CNAME www")
    deployed.raise_serial()
    status, log = act()
    assert status == 0, log
    assert "RESULT pass 0 {" in log
    assert ["## ✅" in comment["body"] for comment in github.comments] == [True]


@pytest.mark.parametrize(("must_be_complete", "expected"), [("true", 1), ("false", 0)])
def test_incomplete_run(act, world, must_be_complete, expected):
    world.root.ns1.stop()
    status, log = act(
        f"{{changed-only: false, comment: false, fail-on-incomplete: {must_be_complete}}}"
    )
    assert status == expected, log
    assert "INCOMPLETE" in log


def test_script_and_module_with_the_locked_wheels(act, deployed):
    deployed.edit(".zonegate.yml", "zones:\n", "zones:\n  - dnscontrol: a.js\n  - terraform: dns\n")
    deployed.write("a.js", 'D("example.com", "none",\n  CNAME("www", "gone"));')
    deployed.write("dns/main.tf", ROUTE53 + route53("www", "CNAME", "gone.example.org"))
    status, log = act("{offline: true}")
    assert status == 1
    for place in ("a.js,line=2", "dns/main.tf,line=7"):
        assert f"::error file={place},title=FILE_DANGLING_TARGET" in log

    deployed.write("plan.json", "{}")
    assert "plan.json: this JSON is no plan" in act("{terraform-plan: plan.json}")[1]


def test_octodns_repository(act, deployed):
    deployed.edit(".zonegate.yml", "zones:\n", "zones:\n  - files: '{zone}.yaml'\n")
    deployed.write("other.test.yaml", "www:\n  type: CNAME\n  value: gone.other.test.\n")
    status, log = act("{offline: true}")
    assert status == 1
    assert "::error file=other.test.yaml,line=3,title=FILE_DANGLING_TARGET" in log


def test_label_accepts_a_finding_and_no_further_one(act, deployed, github):
    label = "zonegate: accept RULE_FORBIDDEN"
    deployed.append(".zonegate.yml", "rules: {type: TXT, forbid: true}")
    deployed.append(FILE, "a 60 TXT x")
    deployed.raise_serial()
    assert act("{offline: true}")[0] == 1
    assert f"accept it with the label `{label}`" in github.comments[0]["body"]

    status, log = act("{offline: true}", "labeled", label)
    assert status == 0, log
    assert f"accepted with the label `{label}`" in github.comments[0]["body"]

    deployed.append(FILE, "b 60 TXT x")
    status, log = act("{offline: true}", label=label)
    assert status == 1, log
    assert "1 problem blocks this change; 1 finding accepted" in github.comments[0]["body"]

    status, log = act("{offline: true, labels: false, accept: 'RULE_FORBIDDEN:example.test'}")
    assert status == 0, log


def test_input_is_not_run_as_a_command(act, tmp_path):
    status, log = act(f'{{policy: "$(touch {tmp_path}/ran)"}}')
    assert (status, (tmp_path / "ran").exists()) == (1, False)
    assert "no such policy file" in log
