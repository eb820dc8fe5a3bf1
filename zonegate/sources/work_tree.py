"""The files on disk, as git understands them."""

from functools import cached_property

from zonegate.model.errors import BadInput
from zonegate.sources.git import Repository
from zonegate.sources.git_tree import SUBMODULE, GitTree
from zonegate.sources.tree import Folder, Kind, Unknown, folders_above

LINK_MODE = "120000"


class WorkTree(Folder):
    """What a sparse checkout leaves out is not deleted, and a link that is kept as text is one."""

    def __init__(self, repository: Repository) -> None:
        super().__init__(repository.root)
        self.repository = repository
        self.tracked: set[str] = set()
        self._links: set[str] = set()
        self._submodules: set[str] = set()
        self._left_out: set[str] = set()  # by a sparse checkout, with the folders above them
        try:
            listing = repository.paths("ls-files", "--stage", "-t")
        except BadInput:  # files can be judged without git, as long as no base is asked of it
            listing = []
        for line in listing:
            details, _, path = line.partition("\t")
            state, mode, *_ = details.split()
            self.tracked.add(path)
            if mode == LINK_MODE:
                self._links.add(path)
            if mode == SUBMODULE.decode():
                self._submodules.add(path)
            if state == "S":
                self._left_out.update((path, *folders_above(path)))

    @cached_property
    def untracked(self) -> set[str]:
        """Without what git ignores."""
        try:
            paths = self.repository.paths("ls-files", "--others", "--exclude-standard")
        except BadInput:
            return set(super().files())
        return {path for path in paths if not path.endswith("/")}  # that is another repository

    def is_ignored(self, path: str) -> bool:
        in_submodule = not self.tracked.isdisjoint(folders_above(path))
        return not (in_submodule or path in self.tracked or path in self.untracked)

    def files(self) -> list[str]:
        paths = self.tracked | self.untracked
        for path in self._submodules:
            if inner := self.repository.submodule(path):
                paths.update(f"{path}/{each}" for each in WorkTree(inner).files())
        return sorted(paths)

    @cached_property
    def _index(self) -> GitTree:
        return GitTree.of_index(self.repository)

    @cached_property
    def _keeps_links_as_text(self) -> bool:
        return self.repository.ask("config", "--type=bool", "core.symlinks") == "false"

    def _is_only_in_index(self, path: str) -> bool:
        return path in self._left_out and super()._kind(path) is None

    def _kind(self, path: str) -> Kind | None:
        kind = super()._kind(path)
        if kind is None and path in self._left_out:
            return self._index._kind(path)
        folder = path.rpartition("/")[0]
        if kind is None and folder in self._submodules and not self.repository.submodule(folder):
            raise Unknown(f"lies in the submodule {folder}, which is not checked out")
        if kind == "file" and path in self._links and self._keeps_links_as_text:
            return "link"
        return kind

    def _link_target(self, path: str) -> str:
        if super()._kind(path) == "link":
            return super()._link_target(path)
        return self._octets(path, 4096).decode(errors="surrogateescape")

    def _octets(self, path: str, largest: int) -> bytes:
        if self._is_only_in_index(path):
            return self._index._octets(path, largest)
        return super()._octets(path, largest)

    def _children(self, path: str) -> list[str]:
        if path not in self._left_out:
            return super()._children(path)
        on_disk = [] if self._is_only_in_index(path) else super()._children(path)
        in_index = self._index._children(path)
        left_out = [name for name in in_index if f"{path}/{name}".lstrip("/") in self._left_out]
        return list({*on_disk, *left_out})
