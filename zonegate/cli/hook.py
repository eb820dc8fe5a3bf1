"""`--pre-commit`: the files and the base that a hook is to judge."""

import os

from zonegate.sources.git import GitTree, find_commit, git
from zonegate.sources.tree import Folder, Kind, Tree, Unreadable


class Tracked(Folder):
    """The work tree without the files that the commit would not hold: pre-commit leaves those."""

    def __init__(self, folder: Folder, policy: str) -> None:
        super().__init__(folder.root)
        flags = ("-z", "--others", "--exclude-standard")
        self._untracked = set(git(self.root, "ls-files", *flags)[1].split("\0")) - {policy}

    def _kind(self, path: str) -> Kind | None:
        if path in self._untracked:
            raise Unreadable("is not added to git")
        return super()._kind(path)

    def _children(self, path: str) -> list[str]:
        names = super()._children(path)
        return [name for name in names if f"{path}/{name}".lstrip("/") not in self._untracked]


def hook_tree(folder: Folder, policy: str) -> Tree:
    """A push need not be of the branch that is checked out."""
    pushed = (end := os.environ.get("PRE_COMMIT_TO_REF")) and find_commit(folder.root, end)
    if pushed and pushed != find_commit(folder.root, "HEAD"):
        return GitTree(folder.root, pushed)
    return Tracked(folder, policy)


def hook_base(tree: Tree) -> str | None:
    """None leaves the choice to the usual rule, so `--all-files` on a clean tree checks all."""
    start, end = (os.environ.get(f"PRE_COMMIT_{side}_REF") for side in ("FROM", "TO"))
    if start:
        status, fork = git(tree.root, "merge-base", "--end-of-options", start, end or "HEAD")
        return start if status else fork
    return "HEAD" if "GIT_INDEX_FILE" in os.environ else None  # git sets it during a commit
