import json
import os
import pty
import re
import subprocess

import pytest

from tests.kit.running import INSTALLED, run
from zonegate.cases.catalog import all_cases
from zonegate.model.levels import NOTICE


@pytest.fixture
def check(world, zone, repo):
    """A blocking serial difference in one zone, and a silent server in another."""
    zone.ns2.own_copy(zone).soa(serial=1)
    world.zone("other.test").ns2.stop()
    repo.policy("""
        severity: {MULTIPLE_SOA_SERIALS: error}
        zones:
          - other.test
          - example.test
    """)
    return ["check", *world.flags, "--case", "CONSISTENCY01", "CONNECTIVITY01"]


def test_text(check, zone):
    done = run(*check)
    assert (done.status, done.first_line) == (1, "FAIL: 1 problem blocks.")
    assert "ERROR MULTIPLE_SOA_SERIALS  .zonegate.yml:4 (example.test)" in done.out
    assert f"1 from {zone.ns2}" in done.out
    assert "> The server with the older serial" in done.out
    assert "\x1b" not in done.out


def test_terminal_gets_colour_and_progress(check):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    subprocess.run([INSTALLED, *check], stdout=theirs, stderr=theirs, env=environment)
    os.close(theirs)
    with os.fdopen(ours, "rb", buffering=0) as screen:
        shown = screen.read(4000).decode()
    assert "Reading zones: 1 of 2 done" in shown
    assert "Checking zones: 1 of 2 done" in shown
    assert "\x1b[1;31mFAIL:" in shown


def test_json_is_the_same_on_every_run(check):
    first = run(*check, "--format", "json")
    assert first.out == run(*check, "--format", "json").out
    assert (first.json["schema"], first.json["outcome"]) == (1, "fail")
    assert [(z["name"], z["outcome"]) for z in first.json["zones"]] == [
        ("other.test", "pass"),
        ("example.test", "fail"),
    ]
    assert "NO_RESPONSE" in first.tags
    assert "NO_RESPONSE" not in run(*check, "--format", "json", "--level", "info").tags


def test_markdown_shows_what_blocks_and_folds_the_rest(check):
    text = run(*check, "--format", "markdown").out
    parts = re.split(r"<details.*?>(.*?)</details>", text, flags=re.DOTALL)
    shown, folded = "".join(parts[::2]), "".join(parts[1::2])
    assert shown.startswith("## ❌ zonegate FAIL: 1 problem blocks")
    assert "MULTIPLE_SOA_SERIALS" in shown
    assert "| `other.test` | ✅ pass | 0 | 0 | 1 |" in shown
    assert "CN01_NO_RESPONSE_UDP" in folded


def test_github_is_the_default_in_a_workflow(check, step):
    out = run(*check).out
    assert "::error file=.zonegate.yml,line=4,title=MULTIPLE_SOA_SERIALS in example.test::" in out
    assert "::warning file=.zonegate.yml,line=3," in out
    assert (step / "summary").read_text().startswith("## ❌")
    assert "outcome=fail\n" in (step / "output").read_text()


def test_output_file(check, repo):
    done = run(*check, "--format", "json", "--output", "result.json")
    assert (done.status, done.out) == (1, "")
    assert json.loads(repo.read("result.json"))["outcome"] == "fail"


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_dead_zone_is_one_entry_and_the_rest_is_not_tested(world, zone, form):
    for host in zone.hosts:
        host.stop()
    done = run("test", zone.name, *world.flags, "--format", form)
    assert "1 problem blocks" in done.first_line
    assert "the zone has no working name server" in done.out


def test_explain():
    assert "transfer the zone" in run("explain", "multiple_soa_serials").out
    assert "SOA_SERIAL_VARIATION (NOTICE)" in run("explain", "CONSISTENCY01").out
    assert "did you mean 'CONSISTENCY01'?" in run("explain", "CONSISTENZY01").err


def test_cases_are_listed():
    assert len(run("cases").out.splitlines()) == len(all_cases())


def test_every_tag_that_people_see_has_advice():
    tags = [tag for case in all_cases() for tag in case.tags.values()]
    assert [tag.name for tag in tags if tag.level >= NOTICE and not tag.advice] == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["test"], "name a zone"),
        (["test", "a b"], "not a domain name"),
        (["test", "a.test", "--case", "ZONE1"], "did you mean"),
        (["test", "a.test", "--timeout", "0"], "not a number of seconds"),
        (["test", "a.test", "--ds", "1,13,2"], "not a DS"),
        (["test", "a.test", "--hints", "none"], "none: cannot read it"),
        (["tset"], "invalid choice"),
    ],
)
def test_bad_arguments(arguments, words):
    done = run(*arguments)
    assert done.status == 2
    assert words in done.err
