import cmarkgfm
import pytest

from tests.kit.repo import FILE
from tests.kit.running import run

LINE = "a\tCNAME x.example.net ; ours"


@pytest.fixture
def report(repo):
    def report(line, *flags):
        repo.change([], [line])
        return run("check", "--offline", "--case", "FILE", *flags)

    return report


def test_terminal_marks_the_fault_and_shows_the_mended_line(report):
    assert (
        "        8 | a       CNAME x.example.net ; ours\n"
        "          |               ^^^^^^^^^^^^^\n"
        "      fix | a       CNAME x.example.net. ; ours\n"
    ) in report(LINE).out


def test_fault_without_a_mend_is_marked_too(report):
    text = report("\u65e5 MX 1 nowhere").out
    assert "8 | \u65e5 MX 1 nowhere\n          |         ^^^^^^^\n    " in text
    assert "--fix" not in text


def test_likely_mend_is_not_offered_to_fix(report):
    text = report("a CNAME wwww").out
    assert ("maybe | a CNAME www\n" in text, "--fix" in text) == (True, False)


def test_long_line_is_shown_where_it_changes(report):
    lines = report(f'a TXT "{"x" * 255}{"y" * 300}"').out.splitlines()
    (mended,) = (line for line in lines if "fix |" in line)
    assert ('x" "y' in mended, len(mended) <= 120) == (True, True)


def test_deleted_record_quotes_no_other_line(repo):
    repo.change(["a CNAME b", "b A 151.101.1.9", "c TXT next"], ["a CNAME b", "c TXT next"])
    assert "TXT next" not in run("check", "--offline").out


def test_comment_shows_a_diff(report, monkeypatch):
    monkeypatch.setenv("GITHUB_BASE_REF", "trunk")
    html = cmarkgfm.github_flavored_markdown_to_html(report(LINE, "--format", "markdown").out)
    diff = "- a       CNAME x.example.net ; ours\n+ a       CNAME x.example.net. ; ours\n"
    assert f'<pre lang="diff"><code>{diff}</code></pre>' in html
    assert "<code>zonegate check --base origin/trunk --fix</code>" in html


def test_json(report):
    finding = report(LINE, "--format", "json").one("FILE_MISSING_DOT")
    assert finding["excerpt"] == {"text": LINE, "start": 8, "end": 21}
    assert finding["mend"] == {
        "title": "Write `x.example.net.` in place of `x.example.net`.",
        "file": FILE,
        "certain": True,
        "hunks": [{"line": 8, "before": [LINE], "after": [LINE.replace("net", "net.")]}],
    }


def test_sarif(report):
    (result,) = report(LINE, "--format", "sarif").json["runs"][0]["results"]
    assert result["fixes"][0]["artifactChanges"] == [
        {
            "artifactLocation": {"uri": FILE},
            "replacements": [
                {
                    "deletedRegion": {"startLine": 8, "endLine": 8},
                    "insertedContent": {"text": LINE.replace("net", "net.")},
                }
            ],
        }
    ]


@pytest.mark.parametrize("form", ["text", "markdown", "sarif"])
def test_mend_outlasts_a_result_file(report, form):
    direct = report(LINE, "--format", form)
    run("check", "--offline", "--case", "FILE", "--format", "json", "--output", "../result.json")
    assert run("report", "../result.json", "--format", form) == direct


def test_line_that_two_zones_read_is_one_problem(repo):
    repo.write("zones/both.inc", f"{LINE}\n")
    for name in ("a.test", "b.test"):
        repo.zone("$INCLUDE both.inc", name=name)
    done = run("check", "--offline", "--case", "FILE")
    assert done.first_line.startswith("FAIL: 1 problem")
    assert "zones/both.inc:1 (2 zones)" in done.out
