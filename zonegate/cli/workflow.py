"""What a run hands to GitHub: annotations, the job summary, outputs and the comment."""

import os
import re
import sys
import tempfile
from pathlib import Path

from zonegate.cli.console import complain, write_whole
from zonegate.github import step
from zonegate.github.event import base_branch, current_event, file_links, run_link
from zonegate.github.memory import write_memory
from zonegate.model.results import Result
from zonegate.model.settings import Template
from zonegate.policy.policy import NOT_LISTED
from zonegate.report.annotations import command, render_annotations
from zonegate.report.digest import Digest
from zonegate.report.json_result import render_json
from zonegate.report.markdown import SUMMARY_BYTES, Page, render_markdown
from zonegate.report.suggestions import suggestions_in


def markdown(
    summary: Digest, result: Result, template: Template | None, most_bytes: int = SUMMARY_BYTES
) -> str:
    page = Page(most_bytes, file_links(result.checkout), run_link(), base_branch())
    if template:
        from zonegate.report.custom import BadTemplate, render_custom

        try:
            return render_custom(summary, page, template)
        except BadTemplate as error:
            complain(f"{error}. The built-in template is used in its place")
    return render_markdown(summary, page)


def report_to_workflow(summary: Digest, result: Result, template: Template | None) -> None:
    sys.stdout.write(_problem_annotations(result) or render_annotations(summary))
    text = markdown(summary, result, template, SUMMARY_BYTES - step.summary_size())
    step.add_summary(text)
    outputs: dict[str, object] = {
        "outcome": "error" if result.is_refused else result.outcome,
        "blocking": len(summary.blocking),
        "warnings": summary.warnings,
        "errors": summary.other_errors,
        "zones": len(result.zones),
    }
    if os.environ.get("GITHUB_OUTPUT"):
        folder = Path(tempfile.mkdtemp(prefix="zonegate-", dir=os.environ.get("RUNNER_TEMP")))
        write_whole(folder / "result.json", render_json(result))
        write_whole(folder / "report.md", text)
        outputs |= {"json-report": folder / "result.json", "markdown-report": folder / "report.md"}
    step.set_outputs(outputs)


def _problem_annotations(result: Result) -> str:
    """Bad input is shown on its line too."""
    lines = []
    if result.is_refused:
        for problem in result.errors[:10]:
            place = re.match(r"([^:]+):(\d+): ", problem)
            file, line = place.groups() if place else (None, None)
            lines.append(command("error", problem, file=file, line=line, title="zonegate") + "\n")
    return "".join(lines)


def post(
    summary: Digest, result: Result, template: Template | None, *, comment: bool, suggest: bool
) -> None:
    # A run that posts nothing need not load an HTTP client.
    from zonegate.github.comment import MOST_CHARACTERS, publish
    from zonegate.github.pulls import PullRequest
    from zonegate.github.suggestions import post_suggestions

    pull = PullRequest(current_event())
    if comment:
        memory = write_memory(result.labels)
        text = memory + markdown(summary, result, template, MOST_CHARACTERS - len(memory))
        complain(publish(pull, result.policy or "", text, may_create=_is_news(result)))
    if suggest:
        complain(post_suggestions(pull, result.commit, suggestions_in(summary)))


def _is_news(result: Result) -> bool:
    is_unlisted = any(f.tag == NOT_LISTED and not f.waiver for f in result.findings)
    is_touched = is_unlisted or any(zone.touched for zone in result.zones)
    return result.outcome == "fail" or result.is_refused or is_touched
