"""Handing a result to the user: the format, the file and the exit status."""

import argparse
import os
import shutil
import sys
from pathlib import Path

from zonegate.cli.console import complain, in_github_actions, wants_colour
from zonegate.cli.parser import argument
from zonegate.model.errors import BadInput
from zonegate.model.levels import parse_level
from zonegate.model.results import Result
from zonegate.report.digest import digest
from zonegate.report.json_result import render_json
from zonegate.report.text import TextReport

FORMATS = ("text", "json", "markdown", "github")
EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3}


def add_output_options(parser: argparse.ArgumentParser) -> None:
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


def deliver(result: Result, args: argparse.Namespace) -> int:
    report = _render(result, args)
    if args.output:
        write_whole(args.output, report)
    else:
        sys.stdout.write(report)
    if args.format == "github":
        from zonegate.cli.workflow import report_to_workflow

        report_to_workflow(result, args)
    for error in result.errors:
        complain(error)
    if args.output and result.outcome == "fail":
        complain(f"{digest(result).headline}; see {args.output}")
    return EXIT_STATUS[result.outcome]


def _render(result: Result, args: argparse.Namespace) -> str:
    if args.format == "json":
        return render_json(result, args.level)
    if args.format == "markdown":
        from zonegate.report.markdown import render_markdown  # jinja2 is slow to load

        return render_markdown(digest(result, args.level))
    on_screen = not args.output
    width = min(shutil.get_terminal_size().columns, 120) if sys.stdout.isatty() else 120
    text = TextReport(colour=on_screen and wants_colour(), width=max(width, 40))
    return text.render(digest(result, args.level))


def write_whole(path: Path, text: str) -> None:
    """A reader finds the old file or the new one, never a part."""
    octets = text.encode(errors="backslashreplace")
    draft = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must stay in place
            path.write_bytes(octets)
            return
        try:
            draft.write_bytes(octets)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise BadInput(f"{path}: cannot write the report there ({error.strerror})") from None
