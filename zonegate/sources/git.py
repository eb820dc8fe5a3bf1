"""A commit's files, read from git without touching the work tree."""

import subprocess
import weakref
from pathlib import Path

from zonegate.model.errors import BadInput
from zonegate.sources.tree import Kind, TooLarge, Tree

_KINDS: dict[bytes, Kind] = {b"40000": "folder", b"120000": "link", b"160000": "special"}


def git(root: Path, *arguments: str, env: dict[str, str] | None = None) -> tuple[int, str]:
    """The exit status, and the output or else the error."""
    try:
        done = subprocess.run(
            ["git", *arguments], cwd=root, env=env, stdin=subprocess.DEVNULL, capture_output=True
        )
    except OSError as error:
        raise BadInput(
            f"cannot run git ({error.strerror}); install it, or use --base-dir"
        ) from None
    said = done.stderr if done.returncode else done.stdout
    return done.returncode, said.decode(errors="replace").strip()


def find_commit(root: Path, revision: str) -> str | None:
    """The commit's id, or None if the repository does not have it."""
    if revision.startswith("-") or not revision.isprintable():
        return None
    status, said = git(root, "rev-parse", "--verify", "--quiet", f"{revision}^{{commit}}")
    if status and "fatal:" in said and "revision" not in said:
        raise BadInput(f"git cannot read the repository: {said}")
    return None if status else said


def has_uncommitted_changes(root: Path) -> bool:
    """In tracked files, staged or not."""
    flags = ("--porcelain", "--untracked-files=no", "--ignore-submodules")
    return bool(git(root, "--no-optional-locks", "status", *flags)[1])


class GitTree(Tree):
    def __init__(self, root: Path, commit: str) -> None:
        super().__init__(root)
        self._commit = commit
        self._folders: dict[str, dict[str, tuple[Kind, str]]] = {}
        self._process: subprocess.Popen[bytes] | None = None

    def _kind(self, path: str) -> Kind | None:
        folder, _, name = path.rpartition("/")
        is_there = (not folder or self._kind(folder) == "folder") and name in self._folder(folder)
        return self._entry(path)[0] if is_there else None

    def _link_target(self, path: str) -> str:
        return self._octets(path, 4096).decode(errors="surrogateescape")

    def _octets(self, path: str, largest: int) -> bytes:
        return self._object(self._entry(path)[1], largest)

    def _children(self, path: str) -> list[str]:
        return list(self._folder(path))

    def _entry(self, path: str) -> tuple[Kind, str]:
        folder, _, name = path.rpartition("/")
        return self._folder(folder)[name]

    def _folder(self, path: str) -> dict[str, tuple[Kind, str]]:
        if path not in self._folders:
            listing = self._object(self._entry(path)[1] if path else f"{self._commit}^{{tree}}")
            entries = self._folders[path] = {}
            start, id_size = 0, len(self._commit) // 2
            while start < len(listing):
                end = listing.index(b"\0", start)
                mode, _, name = listing[start:end].partition(b" ")
                start = end + 1 + id_size
                entry = _KINDS.get(mode, "file"), listing[end + 1 : start].hex()
                entries[name.decode(errors="surrogateescape")] = entry
        return self._folders[path]

    def _object(self, object_id: str, largest: int = 2**30) -> bytes:
        """One git process serves all reads."""
        if self._process is None:
            pipe, command = subprocess.PIPE, ["git", "cat-file", "--batch"]
            self._process = subprocess.Popen(
                command, cwd=self.root, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
            )
            weakref.finalize(self, _end, self._process)
        requests, replies = self._process.stdin, self._process.stdout
        assert requests and replies
        requests.write(f"{object_id}\n".encode())
        requests.flush()
        header = replies.readline().split()
        size = int(header[2]) if len(header) == 3 else -1
        if size > largest:
            _end(self._process)
            self._process = None
            raise TooLarge(largest)
        octets = replies.read(size + 1)
        if size < 0 or len(octets) <= size:
            raise BadInput(f"the base {self._commit[:12]} lacks some of its files; fetch it again")
        return octets[:-1]


def _end(process: subprocess.Popen[bytes]) -> None:
    with process:
        process.kill()
