"""zonegate check: the gate."""

import argparse
import os
from pathlib import Path

from zonegate.cli.base import add_base_options, choose_base
from zonegate.cli.examine import examine, today
from zonegate.cli.options import add_run_options
from zonegate.cli.output import add_output_options, deliver
from zonegate.model.settings import ZonePair
from zonegate.policy import select
from zonegate.policy.find import find_policy
from zonegate.policy.load import read_policy
from zonegate.policy.revisions import Revisions, compare
from zonegate.verdict.run import conclude
from zonegate.verdict.waivers import stale_waivers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="check only the zones that these belong to")
    add("--policy", type=Path, metavar="FILE", help="default: .zonegate.yml, here or above")
    add_base_options(parser)
    add("--changed", action="store_true", help="check only the zones that the change affects")
    add("--offline", action="store_true", help="send no packet: check only the files")
    add_run_options(parser)
    add_output_options(parser)


def run(args: argparse.Namespace) -> int:
    tree, path = find_policy(args.policy)
    text = read_policy(tree, path)
    base = choose_base(args, tree, text, path)
    revisions = compare(text, path, tree, base)
    policy = revisions.policy
    pairs, selection = _select(revisions, args)

    result = examine(pairs, revisions.head, revisions.base, policy.network, args)
    result.policy = path
    result.base = base.label if base else None
    result.selection = selection
    result.zones_listed = len(revisions.pairs)
    result.not_tested += revisions.notes
    result.findings += stale_waivers(policy, result.zones, today())
    if args.offline and not any(pair.spec.file for pair in revisions.pairs):
        result.errors.append("nothing was tested: the run is offline, and no zone has a file")
    return deliver(conclude(result), args)


def _select(revisions: Revisions, args: argparse.Namespace) -> tuple[list[ZonePair], str | None]:
    pairs, how = revisions.pairs, []
    if args.changed and revisions.base:
        pairs = select.changed(revisions, offline=args.offline)
        how.append("affected by the change")
    if files := [Path(word) for word in (*args.files, *args.trailing)]:
        root = revisions.head.tree.root
        paths = [os.path.relpath(file.parent.resolve() / file.name, root) for file in files]
        pairs = select.owning(revisions, pairs, [Path(path).as_posix() for path in paths])
        how.append("in the given files")
    return pairs, " and ".join(how) or None
