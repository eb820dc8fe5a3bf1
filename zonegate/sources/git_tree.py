"""The files of a commit or of the index, read from git without touching the work tree."""

import posixpath
from collections import Counter
from typing import NamedTuple

from zonegate.model.errors import BadInput
from zonegate.sources.git import Repository
from zonegate.sources.tree import Kind, Tree, Unknown

SUBMODULE = b"160000"
MANY_READS = 16

_KINDS: dict[bytes, Kind] = {b"40000": "folder", b"120000": "link", SUBMODULE: "folder"}


class _Entry(NamedTuple):
    mode: bytes
    object_id: str
    tree: "GitTree"  # whose repository has the object


class GitTree(Tree):
    def __init__(self, repository: Repository, object_id: str) -> None:
        """The object is a commit or a tree."""
        super().__init__(repository.root)
        self.repository = repository
        self.object_id = object_id
        self._folders: dict[str, dict[str, _Entry] | None] = {}
        self._kinds: dict[str, Kind | None] = {}
        self._reads: Counter[tuple[str, str]] = Counter()

    @classmethod
    def of_index(cls, repository: Repository) -> "GitTree":
        if not (tree := repository.ask("write-tree", "--missing-ok")):
            raise BadInput("git cannot read the index; resolve and add the files in conflict")
        return cls(repository, tree)

    @classmethod
    def empty(cls, repository: Repository) -> "GitTree":
        return cls(repository, repository.require("hash-object", "-t", "tree", "--stdin"))

    def files(self) -> list[str]:
        return self.repository.paths("ls-tree", "-r", "--name-only", self.object_id)

    def submodule(self, path: str) -> "GitTree | None":
        """None unless the path is a submodule, and its commit can be had."""
        entry = self._entry(path)
        if not entry or entry.mode != SUBMODULE:
            return None
        repository = self.repository.submodule(path)
        commit = repository and repository.obtain(entry.object_id)
        return GitTree(repository, commit) if repository and commit else None

    def _kind(self, path: str) -> Kind | None:
        if path not in self._kinds:
            entry = self._entry(path)
            self._kinds[path] = _KINDS.get(entry.mode, "file") if entry else None
        return self._kinds[path]

    def _link_target(self, path: str) -> str:
        return self._octets(path, 4096).decode(errors="surrogateescape")

    def _octets(self, path: str, largest: int) -> bytes:
        entry = self._entry(path)
        assert entry
        self._read_ahead(path)
        return entry.tree._object(entry.object_id, largest)

    def _read_ahead(self, path: str) -> None:
        """Whoever reads many files of one kind in a folder is likely to read them all."""
        folder, ending = posixpath.dirname(path), posixpath.splitext(path)[1]
        self._reads[folder, ending] += 1
        if self._reads[folder, ending] == MANY_READS and (entries := self._folder(folder)):
            alike = [
                e for name, e in entries.items() if name.endswith(ending) and e.mode not in _KINDS
            ]
            if alike:
                alike[0].tree.repository.objects.read_ahead([entry.object_id for entry in alike])

    def _children(self, path: str) -> list[str]:
        return list(self._folder(path) or ())

    def _entry(self, path: str) -> _Entry | None:
        folder, _, name = path.rpartition("/")
        if folder and self._kind(folder) != "folder":
            return None
        if (entries := self._folder(folder)) is None:
            raise Unknown(f"lies in the submodule {folder}, whose commit this clone lacks")
        return entries.get(name)

    def _folder(self, path: str) -> dict[str, _Entry] | None:
        if path not in self._folders:
            entry = self._entry(path) if path else None
            if not entry:
                self._folders[path] = self._listing(f"{self.object_id}^{{tree}}")
            elif entry.mode != SUBMODULE:
                self._folders[path] = entry.tree._listing(entry.object_id)
            else:
                inner = self.submodule(path)
                self._folders[path] = inner._folder("") if inner else None
        return self._folders[path]

    def _listing(self, object_id: str) -> dict[str, _Entry]:
        listing, entries = self._object(object_id), {}
        start, id_size = 0, len(self.object_id) // 2
        while start < len(listing):
            end = listing.index(b"\0", start)
            mode, _, name = listing[start:end].partition(b" ")
            start = end + 1 + id_size
            entry = _Entry(mode, listing[end + 1 : start].hex(), self)
            entries[name.decode(errors="surrogateescape")] = entry
        return entries

    def _object(self, object_id: str, largest: int = 2**30) -> bytes:
        if (octets := self.repository.objects.read(object_id, largest)) is None:
            raise BadInput(
                f"git lacks some of the files of {self.object_id[:12]}; fetch it again, in a "
                "partial clone with a token that may read the repository"
            )
        return octets
