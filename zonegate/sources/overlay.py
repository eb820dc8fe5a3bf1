"""A tree from git, filled up with files that only the work tree has."""

import posixpath
from collections.abc import Callable

from zonegate.sources.tree import Kind, NotAdded, Tree
from zonegate.sources.work_tree import WorkTree


class Overlay(Tree):
    def __init__(
        self,
        tree: Tree,
        work: WorkTree,
        may_borrow: Callable[[str], bool],
        *,
        names_forgotten_files: bool = False,
    ) -> None:
        """`names_forgotten_files` says of other files that git lacks that they are not added."""
        super().__init__(tree.root)
        self.plans = tree.plans
        self._tree = tree
        self._work = work
        self._may_borrow = may_borrow
        self._names_forgotten_files = names_forgotten_files
        self.borrowed: set[str] = set()  # the files that were read from the work tree

    def files(self) -> list[str]:
        return self._tree.files()

    def _borrows(self, path: str) -> bool:
        kind = self._work._kind(path)
        if kind == "folder":
            return any(self._borrows(f"{path}/{name}") for name in self._work.children(path))
        return kind is not None and self._may_borrow(path)

    def _kind(self, path: str) -> Kind | None:
        if kind := self._tree._kind(path):
            return kind
        if self._borrows(path):
            return self._work._kind(path)
        is_forgotten = path not in self._work.tracked and self._work._kind(path) == "file"
        if is_forgotten and self._names_forgotten_files:
            raise NotAdded
        return None

    def _holder(self, path: str) -> Tree:
        if self._tree._kind(path):
            return self._tree
        self.borrowed.add(path)
        return self._work

    def _link_target(self, path: str) -> str:
        return self._holder(path)._link_target(path)

    def _octets(self, path: str, largest: int) -> bytes:
        return self._holder(path)._content(path, largest)

    def _children(self, path: str) -> list[str]:
        own = self._tree.children(path)
        others = set(self._work.children(path)).difference(own)
        return [*own, *(name for name in others if self._borrows(posixpath.join(path, name)))]
