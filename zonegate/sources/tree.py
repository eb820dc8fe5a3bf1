"""A repository's files at one moment. No path, and no symlink, leads outside it or into .git."""

import os
import stat
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

from zonegate.model.errors import BadInput, ZonegateError

Kind = Literal["file", "folder", "link", "special"]
T = TypeVar("T")

LARGEST_FILE = 64 * 2**20
MOST_LINKS = 40
SKIPPED_FOLDERS = ("node_modules", "venv", "site-packages", "__pycache__")

_KINDS: dict[int, Kind] = {stat.S_IFREG: "file", stat.S_IFDIR: "folder", stat.S_IFLNK: "link"}


class Unreadable(ZonegateError):
    """Says why, in words that follow the file's name."""


class Missing(Unreadable):
    def __init__(self, words: str = "does not exist") -> None:
        super().__init__(words)


class NotAdded(Missing):
    """Git lacks it, although the work tree has it."""

    def __init__(self) -> None:
        super().__init__("is not added to git")


class Outside(Unreadable):
    def __init__(self) -> None:
        super().__init__("lies outside the repository")


class Unknown(Unreadable):
    """There is no telling whether the file exists."""


class TooLarge(Unreadable):
    def __init__(self, largest: int) -> None:
        super().__init__(f"is larger than the limit of {largest // 2**10} KiB")


class Plan(NamedTuple):
    """A tool's own account of a change, which takes the place of a source's files."""

    policy_key: str  # of that tool's sources
    file: str
    text: str
    is_before: bool = False  # the side of it that is wanted


class Tree(ABC):
    """Paths are relative to the root, with forward slashes. The root itself is ""."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.plans: dict[str, Plan] = {}  # by the source's path
        self.unsaved: Mapping[str, bytes] = {}  # mended files, which stand in for the tree's own
        self._surveys: dict[object, Any] = {}
        self._resolved: dict[str, str] = {}

    @abstractmethod
    def _kind(self, path: str) -> Kind | None: ...

    @abstractmethod
    def _link_target(self, path: str) -> str: ...

    @abstractmethod
    def _octets(self, path: str, largest: int) -> bytes: ...

    @abstractmethod
    def _children(self, path: str) -> list[str]: ...

    def _content(self, path: str, largest: int) -> bytes:
        return self.unsaved[path] if path in self.unsaved else self._octets(path, largest)

    def resolve(self, path: str) -> str:
        """The path without symlinks and without `..`."""
        if path not in self._resolved:
            self._resolved[path] = self._resolve(path)
        return self._resolved[path]

    def _resolve(self, path: str) -> str:
        done: list[str] = []
        ahead = self._parts(path, done)
        links = 0
        while ahead:
            part = ahead.pop()
            if part == "..":
                if not done:
                    raise Outside
                done.pop()
            elif part.lower().rstrip(". ") in (".git", "git~1"):
                raise Unreadable("lies inside .git")
            elif (kind := self._kind("/".join([*done, part]))) is None:
                raise Missing
            elif kind != "link":
                done.append(part)
            elif (links := links + 1) > MOST_LINKS:
                raise Unreadable("is a loop of symlinks")
            else:
                ahead += self._parts(self._link_target("/".join([*done, part])), done)
        return "/".join(done)

    def _parts(self, path: str, done: list[str]) -> list[str]:
        """The parts of a path, last first. An absolute path starts again from the root."""
        if _is_anchored(path):
            if not Path(path).is_relative_to(self.root):
                raise Outside
            done.clear()
            path = Path(path).relative_to(self.root).as_posix()
        parts = [part for part in path.replace(os.sep, "/").split("/") if part not in ("", ".")]
        if any(map(_is_anchored, parts)):  # a Windows drive, further on
            raise Outside
        return parts[::-1]

    def kind(self, path: str) -> Kind | None:
        """What the path leads to; None if that is nothing that may be read."""
        try:
            real = self.resolve(path)
        except Unreadable:
            return None
        return self._kind(real) if real else "folder"

    def exists(self, path: str) -> bool:
        """True also for what is there and may not be read."""
        try:
            self.resolve(path)
        except Unreadable as refusal:
            return not isinstance(refusal, Missing)
        return True

    def read(self, path: str, largest: int = LARGEST_FILE) -> bytes:
        real = self.resolve(path)
        if not real or self._kind(real) != "file":
            raise Unreadable("is not a regular file")
        try:
            return self._content(real, largest)
        except OSError as error:
            raise Unreadable(f"cannot be read ({error.strerror})") from None

    def children(self, folder: str) -> list[str]:
        if self.kind(folder) != "folder":
            return []
        return sorted(name for name in self._children(self.resolve(folder)) if name != ".git")

    def real_path(self, path: str) -> str:
        """Like `resolve`, but a path that leads nowhere stays as it is."""
        try:
            return self.resolve(path)
        except Unreadable:
            return path

    def files(self) -> list[str]:
        """Every file and link that is the repository's own."""
        return list(self._walk(""))

    def survey(self, search: Callable[["Tree"], T]) -> T:
        """The result of a search through the whole tree, which is made once."""
        if search not in self._surveys:
            self._surveys[search] = search(self)
        result: T = self._surveys[search]
        return result

    def relied_on(self, fact: T) -> T:
        """A reader passes what it takes from a survey through this, so that changes in it show."""
        return fact

    def _walk(self, folder: str) -> Iterator[str]:
        for name in self.children(folder):
            path = f"{folder}{name}"
            if self._kind(path) != "folder":
                yield path
            elif not name.startswith(".") and name not in SKIPPED_FOLDERS:
                yield from self._walk(f"{path}/")


class Folder(Tree):
    """The files on disk."""

    def __init__(self, root: Path, stands_for: str = "") -> None:
        """`stands_for` is the folder's own path in the tree, if it is not the tree's root."""
        super().__init__(root)
        self._top = f"{stands_for}/" if stands_for else ""
        self._kinds: dict[str, Kind] = {}

    def _on_disk(self, path: str) -> Path:
        return self.root / f"{path}/".removeprefix(self._top).lstrip("/")

    def _kind(self, path: str) -> Kind | None:
        if not path.startswith(self._top):
            return "folder" if self._top.startswith(f"{path}/") else None
        if path in self._kinds:
            return self._kinds[path]
        try:
            mode = self._on_disk(path).lstat().st_mode
        except PermissionError:
            raise Unreadable("cannot be read (permission denied)") from None
        except (OSError, ValueError):
            return None
        return self._kinds.setdefault(path, _KINDS.get(stat.S_IFMT(mode), "special"))

    def _link_target(self, path: str) -> str:
        return str(self._on_disk(path).readlink())

    def _octets(self, path: str, largest: int) -> bytes:
        with self._on_disk(path).open("rb", buffering=0) as file:
            if os.fstat(file.fileno()).st_size > largest:
                raise TooLarge(largest)
            return file.read()

    def _children(self, path: str) -> list[str]:
        try:
            return [child.name for child in self._on_disk(path).iterdir()]
        except OSError as error:
            raise Unreadable(f"cannot be listed ({error.strerror})") from None


def _is_anchored(path: str) -> bool:
    return path.startswith(("/", os.sep)) or (":" in path and bool(Path(path).anchor))


def is_inside(path: str, folder: str) -> bool:
    """Whether the path is the folder, or lies below it."""
    return folder in ("", ".", path) or path.startswith(f"{folder}/")


def folders_above(path: str) -> list[str]:
    """The nearest first, and the root last."""
    parts = path.split("/")[:-1]
    return ["/".join(parts[:length]) for length in range(len(parts), -1, -1)]


def repository_root(start: Path) -> Path | None:
    return next((folder for folder in (start, *start.parents) if (folder / ".git").exists()), None)


def require_unmoved(path: Path) -> None:
    """A path that the workflow names inside the repository must not be led out by a symlink."""
    here = Path.cwd().resolve()
    written, root = Path(os.path.normpath(here / path)), repository_root(here)
    if root and written.is_relative_to(root) and written.resolve() != written:
        real = written.resolve()
        if not real.is_relative_to(root) or ".git" in real.relative_to(root).parts:
            raise BadInput(f"{path}: a symlink leads out of the repository; name the file itself")
