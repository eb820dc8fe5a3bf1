import json
import re
from pathlib import Path

import pytest

from tests.kit.github import outputs
from tests.kit.repo import FILE
from tests.kit.running import run, run_installed
from zonegate.sources import confined


@pytest.fixture
def change(repo):
    repo.zone("old CNAME gone")
    repo.commit()
    repo.zone(
        "old CNAME gone", "[x] CNAME gone", "ok CNAME gone ; zonegate: ignore FILE_DANGLING_TARGET"
    )
    repo.raise_serial()
    return ["check", "--offline", "--base", "HEAD", "--case", "FILE"]


@pytest.mark.parametrize("form", ["text", "json", "markdown", "sarif"])
def test_report_gives_what_check_gave(change, form):
    run(*change, "--format", "json", "--output", "result.json")
    assert run("report", "result.json", "--format", form) == run(*change, "--format", form)


def test_step_outputs(change, step):
    run(*change)
    given = outputs(step)
    counts = {key: given[key] for key in ("blocking", "errors", "warnings", "zones")}
    assert given["outcome"] == "fail"
    assert counts == {"blocking": "1", "errors": "1", "warnings": "0", "zones": "1"}
    assert json.loads(Path(given["json-report"]).read_text())["outcome"] == "fail"
    assert Path(given["markdown-report"]).read_text() == (step / "summary").read_text()


def test_sarif(change):
    log = run(*change, "--format", "sarif").json
    (only,) = log["runs"]
    new, old = only["results"]
    assert log["version"] == "2.1.0"
    assert [rule["id"] for rule in only["tool"]["driver"]["rules"]] == [new["ruleId"]]
    assert new["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": FILE},
        "region": {"startLine": 9, "startColumn": 11, "endColumn": 15},
    }
    assert "\\[x\\].example.test" in new["message"]["text"]
    assert old["baselineState"] == "unchanged"
    # Code scanning would open an alert for a result, even for one that is suppressed.
    notes = [
        note["message"]["text"] for note in only["invocations"][0]["toolExecutionNotifications"]
    ]
    assert any(note.startswith("Waived") and "ok.example.test" in note for note in notes)


def test_every_sarif_result_has_a_file(world, zone):
    zone.ns1.stop()
    done = run("test", "example.test", *world.flags, "--format", "sarif")
    places = [result["locations"][0] for result in done.json["runs"][0]["results"]]
    assert {place["physicalLocation"]["artifactLocation"]["uri"] for place in places} == {
        "example.test"
    }


@pytest.fixture
def render(change, repo):
    def render(template):
        repo.write("report.j2", template)
        repo.append(".zonegate.yml", "template: report.j2")
        done = run(*change, "--format", "markdown")
        assert (done.status, done.first_line[:4]) == (1, "## ❌")
        return done

    return render


def test_own_template(render):
    done = render("{% for entry in blocking %}Ask the DNS team: {{ entry.message }}{% endfor %}")
    assert "Ask the DNS team: The CNAME record of `[x].example.test`" in done.out


def test_own_template_still_gets_what_the_built_in_one_leaves_out(render):
    old = '{{ sections["Already there before this change"][0].message }}'
    counts = "{{ zones[0].cases_run }} of {{ zones[0].cases }}, {{ diffs[0].rows | length }} sets"
    text = render(f"{old} {counts}").out
    assert re.search(r"`old.example.test` .* \d+ of \d+, 2 sets", text)


def test_own_template_may_include_the_built_in_one(render):
    assert "<details" in render('Hello\n{% include "report.md.j2" %}').out


@pytest.mark.parametrize(
    ("template", "words"),
    [
        ("one\n{% if %}", "report.j2:2: mend the template"),
        ("one\n{{ nothing }}", "report.j2:2: mend the template"),
        ("{{ link.func.__globals__ }}", "SecurityError"),
        ("{% include '../markdown.py' %}", "TemplateNotFound"),
        ("{{ 'x' * 10**10 }}", "MemoryError"),
        ("{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}", "loops"),
    ],
)
def test_bad_template_costs_nothing_of_the_report(render, monkeypatch, template, words):
    monkeypatch.setattr(confined, "MOST_SECONDS", 2 if words == "loops" else 60)
    done = render(template)
    assert words in done.err
    assert "FILE_DANGLING_TARGET" in done.out


def test_redirected_output_is_utf8_whatever_the_code_page(change, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    done = run_installed(*change, "--format", "markdown", encoding="utf-8")
    assert done.out.startswith("## ❌")
