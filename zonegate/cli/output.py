"""Handing a result to the user: the format, the file and the exit status."""

import argparse
import shutil
import sys
from pathlib import Path

from zonegate.cli.console import complain, in_github_actions, wants_colour, write_whole
from zonegate.cli.parser import argument
from zonegate.model.errors import BadInput
from zonegate.model.levels import parse_level
from zonegate.model.results import Result
from zonegate.model.settings import Template
from zonegate.report.digest import Digest, digest
from zonegate.report.json_result import render_json
from zonegate.report.text import TextReport

FORMATS = ("text", "json", "markdown", "github", "sarif")
EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3}


def add_output_options(parser: argparse.ArgumentParser, *, comment: bool = False) -> None:
    parser.add_argument(
        "--level",
        type=argument(parse_level),
        help="the lowest level to show (default: notice; in JSON, all)",
    )
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=FORMATS,
        default="github" if in_github_actions() else "text",
        help="default: text; in GitHub Actions, github",
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write the report here")
    parser.set_defaults(comment=False)
    if comment:
        text = "keep one comment on the pull request up to date"
        parser.add_argument("--comment", action="store_true", help=text)


def deliver(result: Result, args: argparse.Namespace, template: Template | None = None) -> int:
    summary = digest(result, args.level)
    report = _render(summary, result, args, template)
    if args.output:
        write_whole(args.output, report)
    else:
        sys.stdout.write(report)
    _tell_github(summary, result, args, template)
    for error in result.errors:
        complain(error)
    if args.output and result.outcome == "fail":
        complain(f"{summary.headline}; see {args.output}")
    return EXIT_STATUS[result.outcome]


def refuse(error: BadInput, args: argparse.Namespace, policy: str | None) -> None:
    """Bad input must show on the pull request too, in place of an earlier verdict."""
    result = Result("incomplete", [], errors=list(error.problems), policy=policy, is_refused=True)
    _tell_github(digest(result), result, args, None)


def _tell_github(
    summary: Digest, result: Result, args: argparse.Namespace, template: Template | None
) -> None:
    if args.format == "github" or args.comment:
        from zonegate.cli import workflow  # jinja2 is slow to load

        if args.format == "github":
            workflow.report_to_workflow(summary, result, template)
        if args.comment:
            workflow.comment(summary, result, template)


def _render(
    summary: Digest, result: Result, args: argparse.Namespace, template: Template | None
) -> str:
    if args.format == "json":
        return render_json(result, args.level)
    if args.format == "sarif":
        from zonegate.report.sarif import render_sarif

        return render_sarif(result, args.level)
    if args.format == "markdown":
        from zonegate.cli import workflow

        return workflow.markdown(summary, result, template)
    width = min(shutil.get_terminal_size().columns, 120) if sys.stdout.isatty() else 120
    text = TextReport(colour=not args.output and wants_colour(), width=max(width, 40))
    return text.render(summary)
