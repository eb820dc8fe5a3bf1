"""Handing a result to the user: the format, the file and the exit status."""

import argparse
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from zonegate.cli.console import complain, in_github_actions, wants_colour, write_whole
from zonegate.cli.parser import Parser, argument
from zonegate.model.errors import BadInput
from zonegate.model.levels import parse_level
from zonegate.model.results import Result
from zonegate.model.settings import Template
from zonegate.policy.find import NAMES, find_policy, find_root
from zonegate.report.digest import Digest, digest
from zonegate.report.json_result import render_json
from zonegate.report.text import TextReport
from zonegate.sources.tree import Folder

FORMATS = ("text", "json", "markdown", "github", "sarif")
EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3}
BAD_INPUT = 2


def add_output_options(parser: argparse.ArgumentParser, *, comment: bool = False) -> None:
    parser.add_argument(
        "--level",
        type=argument(parse_level),
        help="the lowest level to show (default: notice; in JSON, all)",
    )
    parser.add_argument(
        "--all",
        action="store_true",
        help="list every finding, record and zone: also old findings, and all of a tag",
    )
    _add_destination(parser, comment=comment, formats=FORMATS)
    parser.set_defaults(suggest=False)
    if comment:
        text = "post the mends for lines of the pull request's diff as review suggestions"
        parser.add_argument("--suggest", action="store_true", help=text)


def _add_destination(
    parser: argparse.ArgumentParser, *, comment: bool, formats: Sequence[str] | None
) -> None:
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=formats,
        default="github" if in_github_actions() else "text",
        help="default: text; in GitHub Actions, github",
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write the report here")
    parser.set_defaults(comment=False)
    if comment:
        text = "keep one comment on the pull request up to date"
        parser.add_argument("--comment", action="store_true", help=text)


def deliver(result: Result, args: argparse.Namespace, template: Template | None = None) -> int:
    summary = digest(result, args.level, shows_all=args.all)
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
    is_refused = result.is_refused and result.outcome != "fail"
    return BAD_INPUT if is_refused else EXIT_STATUS[result.outcome]


def refuse(problems: Sequence[str], argv: Sequence[str], *, is_bad_input: bool) -> None:
    """Without a verdict, no earlier one may stand: not in the file, nor on the pull request."""
    # The arguments may be what is wrong, so only those that say where reports go are read.
    parser = Parser(add_help=False)
    _add_destination(parser, comment=True, formats=None)
    parser.set_defaults(level=None, suggest=False)
    parser.add_argument("--policy", type=Path)
    args, others = parser.parse_known_args(argv)
    result = Result("incomplete", [], errors=list(problems), is_refused=is_bad_input)
    result.policy = _policy_path(args.policy)
    summary = digest(result)
    if args.output and args.output.resolve() not in (Path(word).resolve() for word in others):
        write_whole(args.output, _render(summary, result, args, None))
    if is_bad_input and argv[0] == "check":
        _tell_github(summary, result, args, None)


def _policy_path(given: Path | None) -> str:
    """Each policy has a comment of its own."""
    try:
        return find_policy(given, Folder(find_root(given)))
    except BadInput:
        return given.as_posix() if given else NAMES[0]


def _tell_github(
    summary: Digest, result: Result, args: argparse.Namespace, template: Template | None
) -> None:
    if args.format == "github" or args.comment or args.suggest:
        from zonegate.cli import workflow  # jinja2 is slow to load

        if args.format == "github":
            workflow.report_to_workflow(summary, result, template)
        if args.comment or args.suggest:
            workflow.post(summary, result, template, comment=args.comment, suggest=args.suggest)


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
