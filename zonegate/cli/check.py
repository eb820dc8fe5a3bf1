"""zonegate check: the gate."""

import argparse
import gc
from dataclasses import replace
from pathlib import Path

from zonegate import runner
from zonegate.cli.console import in_github_actions, read_given
from zonegate.cli.options import add_run_options, run_options
from zonegate.cli.output import EXIT_STATUS, add_output_options, deliver
from zonegate.cli.parser import argument
from zonegate.cli.progress import progress_line
from zonegate.github.event import current_event
from zonegate.model.acceptance import Acceptance
from zonegate.policy.acceptance import from_flag
from zonegate.revisions.comparison import Comparison, Request
from zonegate.revisions.hook import Hook
from zonegate.revisions.select import Selection, parse_shard
from zonegate.sources.tree import Plan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="check only the zones of these files and folders")
    add("--policy", type=Path, metavar="FILE", help="default: .zonegate.yml, here or above")
    add(
        "--policy-from",
        choices=("head", "base"),
        default="head",
        help="`base`: the change cannot alter the rules that judge it (default: head)",
    )
    one_of = parser.add_mutually_exclusive_group()
    one_of.add_argument(
        "--base",
        metavar="REV",
        help="compare with the point where HEAD forked from this git revision, or with `none` "
        "(default: HEAD if anything differs)",
    )
    one_of.add_argument(
        "--base-dir", type=Path, metavar="DIR", help="a folder with the base's files"
    )
    add(
        "--terraform-plan",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="take before and after from the output of `terraform show -json`. May be repeated",
    )
    add("--changed", action="store_true", help="check only the zones that the change affects")
    add(
        "--shard",
        type=argument(parse_shard),
        metavar="I/N",
        help="check the I-th of N parts of the zones; `zonegate report` joins the results",
    )
    add("--offline", action="store_true", help="send no DNS packet: check only the files")
    add("--fix", action="store_true", help="apply the mends that are certain, and judge the result")
    add("--pre-commit", action="store_true", help="judge what pre-commit is run on")
    add(
        "--accept",
        action="extend",
        default=[],
        type=argument(_acceptances),
        metavar="TAG[:ZONE]",
        help="these findings are meant: waive them for this run alone. May be repeated",
    )
    add("--no-labels", action="store_true", help="let no label of a pull request accept a finding")
    add_run_options(parser)
    add_output_options(parser, comment=True)


def _acceptances(text: str) -> list[Acceptance]:
    return [from_flag(word) for word in text.replace(",", " ").split()]


def run(args: argparse.Namespace) -> int:
    request = Request(
        policy=args.policy,
        base=args.base,
        base_dir=args.base_dir,
        base_rules=args.policy_from == "base",
        hook=Hook.current() if args.pre_commit else None,
        event=current_event() if in_github_actions() else None,
        names_commit=args.comment or args.suggest,
        plans=[Plan("terraform", str(path), read_given(path)) for path in args.terraform_plan],
    )
    files = [Path(word) for word in (*args.files, *args.trailing)]
    wanted = Selection(args.changed, files, args.shard)
    options = replace(run_options(args), accepted=args.accept, heeds_labels=not args.no_labels)
    judge = runner.check
    if args.fix:
        from zonegate.fixer import fix as judge
    elif args.offline:
        gc.disable()  # nearly all that it makes is needed to the end
    with progress_line() as progress:
        result, template = judge(Comparison(request), wanted, replace(options, progress=progress))
    status = deliver(result, args, template)
    # What git is about to take lacks the mends.
    return EXIT_STATUS["fail"] if request.hook and result.mended else status
