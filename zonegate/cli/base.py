"""Choosing the base that a change is judged against."""

import argparse
import posixpath
from pathlib import Path

from zonegate.cli.console import in_github_actions
from zonegate.cli.hook import hook_base
from zonegate.github.checkout import base_of, fetch, require_pull_request
from zonegate.github.event import current_event
from zonegate.model.errors import BadInput
from zonegate.policy.load import load_policy
from zonegate.revisions.zones import Base
from zonegate.sources.git import GitTree, find_commit, has_uncommitted_changes
from zonegate.sources.tree import Folder, Tree, require_unmoved


def add_base_options(parser: argparse.ArgumentParser) -> None:
    one_of = parser.add_mutually_exclusive_group()
    one_of.add_argument(
        "--base",
        metavar="REV",
        help="the git revision to compare with, or `none` (default: HEAD if anything differs)",
    )
    one_of.add_argument(
        "--base-dir", type=Path, metavar="DIR", help="a folder with the base's files"
    )


def choose_base(args: argparse.Namespace, tree: Tree, text: str, path: str) -> Base | None:
    """`text` and `path` are the policy's."""
    revision = args.base
    if revision is None and args.pre_commit and tree.has_git:
        revision = hook_base(tree)
    event = current_event() if in_github_actions() and tree.has_git else None
    if event:
        require_pull_request(event, tree.root)
    elif in_github_actions() and current_event().name == "pull_request_target":
        raise BadInput("on pull_request_target, check the pull request out with git first")
    if args.base_dir:
        return _folder(args.base_dir, _zone_files(tree, text, path), path)
    if revision is None and event:
        revision = base_of(event, tree.root) or "none"
    if revision == "none":
        return None
    if revision is not None:
        if not tree.has_git:
            raise BadInput("--base needs a git repository; without one, use --base-dir")
        return _revision(tree.root, revision)
    if not tree.has_git or not (base := _revision(tree.root, "HEAD")):
        return None
    if has_uncommitted_changes(tree.root):
        return base
    return None if all(map(base.tree.exists, [path, *_zone_files(tree, text, path)])) else base


def _zone_files(tree: Tree, text: str, path: str) -> list[str]:
    return [spec.file for spec in load_policy(text, path, tree, lenient=True).zones if spec.file]


def _revision(root: Path, revision: str) -> Base | None:
    commit = find_commit(root, revision)
    if not commit and revision != "HEAD" and in_github_actions():
        commit = fetch(root, revision)
    if commit:
        label = commit[:12] if commit.startswith(revision) else f"{revision} ({commit[:12]})"
        return Base(GitTree(root, commit), label)
    if revision == "HEAD":  # there is no commit yet
        return None
    raise BadInput(
        f"--base: git has no commit {revision!r}. Check the spelling; in a shallow clone, fetch it"
    )


def _folder(folder: Path, files: list[str], policy: str) -> Base:
    """The folder stands for the repository's root, or else for a folder on the way to the files."""
    require_unmoved(folder)
    if not folder.is_dir():
        raise BadInput(f"--base-dir: {folder} is not a folder")
    parts = posixpath.commonpath([posixpath.dirname(file) for file in files] or [""]).split("/")
    trees = [Folder(folder.resolve(), "/".join(parts[:n])) for n in range(len(parts) + 1)]
    found = next((tree for tree in trees if any(map(tree.exists, files))), None)
    if not found and files and trees[0].children("") and not trees[0].exists(policy):
        raise BadInput(f"--base-dir: {folder} has no file of any zone, such as {files[0]}")
    return Base(found or trees[0], f"the folder {folder}")
