"""zonegate check: the gate."""

import argparse
from pathlib import Path

from zonegate.cli.examine import examine, today
from zonegate.cli.options import add_run_options
from zonegate.cli.output import add_output_options, deliver
from zonegate.model.errors import BadInput
from zonegate.policy.find import find_policy
from zonegate.policy.load import load_policy, read_policy
from zonegate.verdict.run import conclude
from zonegate.verdict.waivers import stale_waivers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--policy", type=Path, metavar="FILE", help="default: .zonegate.yml, here or above")
    add("--offline", action="store_true", help="send no packet: check only the files")
    add_run_options(parser)
    add_output_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.trailing:
        raise BadInput(f"unrecognized arguments: {' '.join(args.trailing)}")
    tree, path = find_policy(args.policy)
    policy = load_policy(read_policy(tree, path), path, tree)
    result = examine(policy.zones, policy.network, args)
    result.policy = path
    result.findings += stale_waivers(policy, result.zones, today())
    return deliver(conclude(result), args)
