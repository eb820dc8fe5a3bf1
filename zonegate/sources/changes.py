"""The paths at which two trees may differ."""

from zonegate.sources.git_tree import GitTree
from zonegate.sources.tree import Tree, Unreadable
from zonegate.sources.work_tree import WorkTree


def touched_paths(base: Tree, head: Tree, *, is_whole: bool = True) -> list[str]:
    """All that changed. Some may be unchanged, which `differs` tells at the cost of reading."""
    if not isinstance(base, GitTree):
        # A folder that holds only a part of the repository says nothing of the rest.
        covered = [p for p in head.files() if is_whole or base.kind(p.rpartition("/")[0])]
        return sorted({*base.files(), *covered})
    flags = ("--name-only", "--no-renames")
    if isinstance(head, GitTree):
        paths = base.repository.paths("diff-tree", "-r", *flags, base.object_id, head.object_id)
    else:
        paths = base.repository.paths("diff-index", *flags, base.object_id, "--")
        paths += head.untracked if isinstance(head, WorkTree) else ()
    return sorted({inner for path in paths for inner in _with_submodule(path, base, head)})


def _with_submodule(path: str, base: GitTree, head: Tree) -> list[str]:
    repository = base.repository.submodule(path)
    if not repository:
        return [path]
    before = base.submodule(path) or GitTree.empty(repository)
    after = head.submodule(path) if isinstance(head, GitTree) else WorkTree(repository)
    inner = touched_paths(before, after or GitTree.empty(repository))
    return [f"{path}/{each}" for each in inner]


def differs(path: str, base: Tree, head: Tree) -> bool:
    return _content(base, path) != _content(head, path)


def _content(tree: Tree, path: str) -> bytes | None:
    try:
        return tree.read(path).replace(b"\r\n", b"\n")
    except Unreadable:
        return None
