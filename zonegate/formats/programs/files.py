"""The repository's files, as a worker gets them from its parent."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from zonegate.sources.tree import Missing, Unreadable
from zonegate.sources.worker import ask_parent

ALL_LEVELS = 1000


class File(NamedTuple):
    path: str  # without links
    text: str


def read(path: str) -> File:
    """Raises Unreadable."""
    return _file(ask_parent("read", path))


def read_all(paths: list[str]) -> Iterator[File]:
    """In one exchange with the parent. Raises Unreadable when it comes to such a file."""
    return map(_file, ask_parent("read_all", *paths))


def _file(reply: dict[str, Any]) -> File:
    if "refusal" in reply:
        raise (Missing if reply["is_missing"] else Unreadable)(reply["refusal"])
    return File(reply["path"], reply["text"])


def is_file(path: str) -> bool:
    return bool(ask_parent("find", path)[0] == "file")


def real_folder(path: str) -> str | None:
    """None if it is no folder in the repository. The root is ""."""
    kind, real = ask_parent("find", path)
    return str(real) if kind == "folder" else None


def in_folder(folder: str, ending: str = "", depth: int = 1) -> list[str]:
    """The paths of its files, for a folder without links in its own path."""
    return list(ask_parent("list", folder, ending, depth))
