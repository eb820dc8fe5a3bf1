"""zonegate report: any format, or the comment, from a JSON result."""

import argparse
from pathlib import Path

from zonegate.cli.console import read_given
from zonegate.cli.output import add_output_options, deliver
from zonegate.github.event import current_event
from zonegate.model.errors import BadInput
from zonegate.model.results import Result
from zonegate.model.settings import Template
from zonegate.report.read_json import read_result
from zonegate.verdict.merge import merge


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("results", nargs="+", type=Path, metavar="RESULT.json")
    parser.add_argument("--template", type=Path, metavar="FILE", help="a Markdown template")
    add_output_options(parser, comment=True)


def run(args: argparse.Namespace) -> int:
    result = merge([_read(path) for path in args.results])
    if args.comment or args.suggest:
        # The event, unlike the file, is not the pull request's to write.
        result.commit = current_event().commit("workflow_run.head_sha") or result.commit
    template = Template(str(args.template), read_given(args.template)) if args.template else None
    return deliver(result, args, template)


def _read(path: Path) -> Result:
    try:
        return read_result(read_given(path))
    except ValueError as error:
        mend = "make it with `zonegate check --format json`"
        raise BadInput(f"{path}: not a result that this zonegate reads: {error}; {mend}") from None
