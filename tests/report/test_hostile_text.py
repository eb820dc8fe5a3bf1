"""Other people's text stays text, and no input outgrows GitHub's limits."""

import json
import re
from html.parser import HTMLParser

import cmarkgfm
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from tests.kit.running import run
from zonegate.model.document import Hunk
from zonegate.model.levels import ERROR
from zonegate.model.results import (
    CaseResult,
    Effect,
    EffectCause,
    Excerpt,
    JudgedFinding,
    Labels,
    Mend,
    RecordChange,
    Result,
    ZoneResult,
)
from zonegate.report.annotations import render_annotations
from zonegate.report.digest import digest
from zonegate.report.markdown import Page, render_markdown
from zonegate.report.text import TextReport

PIECES = [
    *("<img src=x>", "</details>", "<!--", "[a](http://x.example)", "![i](x)", "www.x.example"),
    *("@octocat", "#1", ":tada:", "`", "``", "|", "\\", "*", "_", "~~", "# ", "- ", "1. ", "&lt;"),
    *("\n", "\r", "\x1b[2J", "\u202e", "::error::", "##[error]", "%0A", " ", "a", "(", ")", "$x$"),
]
texts = st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join)


def result_with(text, findings=1, *, has_mends=False):
    def finding(n, blocking):
        fields = ("proposed", "new", blocking, f"{text} {n}", {}, text, 1, text)
        made = JudgedFinding(text, text, ERROR, *fields, waiver=None if blocking else text)
        if has_mends:
            made.excerpt = Excerpt(text, 0, 1)
            made.mend = Mend(f"{text} {n}", text, blocking, [Hunk(1, [text], [f"{text}."])])
        return made

    found = [finding(n, blocking) for n in range(findings) for blocking in (False, True)]
    changes = [RecordChange(f"{text}.", text, [f"{text}1"], [text])] * findings
    zone = ZoneResult(
        text, "fail", [CaseResult(text, "live", "not_tested", text)], found, text, changes
    )
    cause = EffectCause(f"{text}.", text, "added", text, 1)
    zone.effects = [
        Effect(f"{text}{n}.", text, kind, [f"{text}1"], [text], "records", "outside", cause)
        for n in range(findings)
        for kind in ("stops", "changes")
    ]
    result = Result("fail", [zone], errors=[text], base=text, selection=text, commit=text)
    result.labels = Labels(text, {text: [text]}, [text])
    return result


class Rendered(HTMLParser):
    """The elements of GitHub's rendering, and the text that stands outside code."""

    def __init__(self, markdown):
        super().__init__()
        self.tags, self.prose, self._in_code = [], "", False
        unsafe = cmarkgfm.Options.CMARK_OPT_UNSAFE
        self.feed(cmarkgfm.github_flavored_markdown_to_html(markdown, options=unsafe))

    def handle_starttag(self, tag, attrs):
        self._in_code = tag == "code"
        self.tags += [tag] * (tag != "code")

    def handle_endtag(self, tag):
        self._in_code = False

    def handle_data(self, data):
        self.prose += "" if self._in_code else data


@seed(1)
@settings(max_examples=400, deadline=None)
@given(texts.filter(str.strip), st.booleans())
def test_no_text_changes_the_markup(text, has_mends):
    def rendered(text):
        return Rendered(
            render_markdown(
                digest(result_with(text, 2, has_mends=has_mends), shows_all=has_mends),
                Page(links="https://x.example"),
            )
        )

    assert rendered(text).tags == rendered("plain").tags
    assert not re.search(r"@|#|:tada:|\$", rendered(text).prose)


@seed(1)
@given(texts)
def test_no_text_reaches_the_terminal_or_the_runner(text):
    summary = digest(result_with(text, has_mends=True))
    log, annotations = TextReport().render(summary), render_annotations(summary)
    assert all(line.isprintable() and "##[" not in line for line in (log + annotations).split("\n"))
    assert not re.search(r"^\s*::", log, re.MULTILINE)
    assert [line[:7] for line in annotations.splitlines()] == ["::error", "::error", "::warni"]


@pytest.mark.parametrize(
    ("text", "findings"), [("x", 5000), ("å" * 100_000, 40), ("` " * 900, 300)], ids=range(3)
)
@pytest.mark.parametrize("most_bytes", [65_000, 1_000_000])
def test_markdown_keeps_what_blocks_and_says_what_it_left_out(text, findings, most_bytes):
    report = render_markdown(digest(result_with(text, findings)), Page(most_bytes))
    assert len(report.encode()) <= most_bytes
    assert "🔧" in report.partition("<details")[0]
    assert ("left out for space" in report) == (report.count("<br><sub>") < 2 * findings)


def test_annotations_are_spent_on_what_blocks():
    lines = render_annotations(digest(result_with("x" * 5000, 30))).splitlines()
    errors = [line for line in lines if line.startswith("::error")]
    assert len(errors) == 10
    assert "22 more are left out" in errors[-2]
    assert max(len(line.rpartition("::")[2]) for line in lines) <= 4096


def test_file_names_and_records_of_a_real_repository(repo, step):
    name = "a\n::error::b ##[error] <img>.inc"
    repo.write(f"zones/{name}", 'x "\x1b[2J @octocat"')
    repo.zone(f'$INCLUDE "{name.replace(chr(10), chr(92) + "010")}"')
    done = run("check", "--offline")
    assert len(re.findall(r"^\s*::", done.out, re.MULTILINE)) == 1
    assert not re.search(r"\x1b|##\[", done.out)
    assert "img" not in Rendered((step / "summary").read_text()).tags


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        "[" * 100_000,
        '{"schema": 2}',
        '{"schema": 1}',
        '{"schema": 1, "outcome": [], "zones": []}',
    ],
    ids=range(6),
)
def test_bad_result_file(repo, text):
    repo.write("result.json", text)
    done = run("report", "result.json")
    assert done.status == 2
    assert done.err.startswith("zonegate: result.json: not a result")


def test_result_with_a_wrong_type_names_the_field(repo):
    zone = {"name": 5, "outcome": "pass", "cases": [], "findings": []}
    repo.write("result.json", json.dumps({"schema": 1, "outcome": "pass", "zones": [zone]}))
    assert "`zones.name` has a value of the wrong kind" in run("report", "result.json").err
