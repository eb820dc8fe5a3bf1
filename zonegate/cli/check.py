"""zonegate check: the gate."""

import argparse
import os
from pathlib import Path

from zonegate.cli.base import add_base_options, choose_base
from zonegate.cli.console import in_github_actions
from zonegate.cli.examine import examine, today
from zonegate.cli.hook import hook_tree
from zonegate.cli.options import add_run_options
from zonegate.cli.output import add_output_options, deliver, refuse
from zonegate.cli.parser import argument
from zonegate.github.event import current_event
from zonegate.model.errors import BadInput
from zonegate.model.results import Result
from zonegate.model.settings import Template, ZonePair
from zonegate.policy.find import NAMES, find_policy
from zonegate.policy.load import read_policy
from zonegate.revisions import select
from zonegate.revisions.zones import Revisions, compare
from zonegate.sources.git import find_commit
from zonegate.sources.tree import Tree
from zonegate.verdict.run import conclude
from zonegate.verdict.waivers import stale_waivers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="check only the zones that these belong to")
    add("--policy", type=Path, metavar="FILE", help="default: .zonegate.yml, here or above")
    add(
        "--policy-from",
        choices=("head", "base"),
        default="head",
        help="`base`: the change cannot alter the rules that judge it (default: head)",
    )
    add_base_options(parser)
    add("--changed", action="store_true", help="check only the zones that the change affects")
    add(
        "--shard",
        type=argument(select.parse_shard),
        metavar="I/N",
        help="check the I-th of N parts of the zones; `zonegate report` joins the results",
    )
    add("--offline", action="store_true", help="send no DNS packet: check only the files")
    add("--pre-commit", action="store_true", help="judge what pre-commit is run on")
    add_run_options(parser)
    add_output_options(parser, comment=True)


def run(args: argparse.Namespace) -> int:
    path = args.policy.as_posix() if args.policy else NAMES[0]
    try:
        folder, path = find_policy(args.policy)
        is_hook = args.pre_commit and folder.has_git
        result, template = _gate(args, hook_tree(folder, path) if is_hook else folder, path)
    except BadInput as error:
        refuse(error, args, path)
        raise
    return deliver(result, args, template)


def _gate(args: argparse.Namespace, tree: Tree, path: str) -> tuple[Result, Template | None]:
    text = read_policy(tree, path)
    base = choose_base(args, tree, text, path)
    revisions = compare(text, path, tree, base, base_rules=args.policy_from == "base")
    policy = revisions.policy
    selected, selection = _select(revisions, args)
    shard = select.shard(selected, *args.shard) if args.shard else None
    pairs = [selected[place] for place in shard.places] if shard else selected
    elsewhere = {pair.spec.name for pair in selected} - {pair.spec.name for pair in pairs}

    result = examine(pairs, revisions.head, revisions.base, policy.network, args)
    result.policy = path
    result.base = base.label if base else None
    result.selection = selection
    result.shard = shard
    result.zones_listed = len(revisions.pairs)
    result.not_tested = sorted([*result.not_tested, *revisions.notes])
    result.findings += stale_waivers(policy, result.zones, today(), elsewhere)
    if args.offline and not any(pair.spec.file for pair in revisions.pairs):
        result.errors.append(
            "nothing was tested: the run is offline, and no zone has a file. Name the files in the "
            "policy, or run with the network, as the `zonegate-live` hook does"
        )
    if tree.has_git and (args.comment or in_github_actions()):
        result.checkout = find_commit(tree.root, "HEAD")
        result.commit = current_event().commit("pull_request.head.sha") or result.checkout
    return conclude(result), policy.template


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
