"""Having a worker evaluate a program. It gets the repository's files only by asking for them."""

import json
import posixpath
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib.util import find_spec
from typing import Any, NamedTuple

from zonegate.model.records import Location
from zonegate.model.remainder import Remainder
from zonegate.model.zone_file import ReadError, ZoneFile
from zonegate.sources import confined, worker
from zonegate.sources.text import decode
from zonegate.sources.tree import Missing, Tree, Unreadable

LARGEST_FILE = 8 * 2**20
LARGEST_IN_ALL = 64 * 2**20
MOST_FILES = 50_000
DEEPEST_FOLDER = 20

Parts = Sequence[ZoneFile | Remainder]
Build = Callable[[Any, Mapping[str, str]], Parts]  # from the answer, and the files that were read
Question = tuple[Any, ...]


class _Evaluation(NamedTuple):
    request: str
    replies: dict[Question, Any]
    parts: Parts


class Sandbox:
    def __init__(self, module: str, build: Build) -> None:
        self._module = module
        self._build = build
        # A run reads a source for each policy and each revision, and mostly finds the same.
        self._earlier: deque[_Evaluation] = deque(maxlen=200)

    def evaluate(self, tree: Tree, path: str, request: dict[str, Any]) -> Parts:
        text = json.dumps({"path": path, **request})
        # Up to the first other reply, an evaluation asks what an earlier one did.
        files = _Files(tree)
        for earlier in (each for each in self._earlier if each.request == text):
            if all(files.reply(*asked) == reply for asked, reply in earlier.replies.items()):
                return earlier.parts
        parts = self._ask(text, files, path)
        self._earlier.appendleft(_Evaluation(text, files.replies, parts))
        return parts

    def _ask(self, request: str, files: "_Files", path: str) -> Parts:
        seconds = confined.MOST_SECONDS_FOR_A_PROGRAM
        try:
            return self._build(worker.ask(self._module, request, seconds, files.reply), files.texts)
        except worker.PastLimit:
            limit = f"it runs for over {seconds} s, or takes too much memory"
            problem = f"{limit}; look for a loop without end"
        except worker.Crashed as error:
            problem = (
                f"zonegate's evaluation crashed ({error}); undo the last edit to find the cause"
            )
        return failure(Location(next(iter(files.texts), path), 1), problem)


def failure(at: Location, problem: str) -> Parts:
    """For a source that its own tool may well take."""
    return [Remainder(errors=[ReadError(at, problem, is_refused=False)])]


def lacking(*modules: str) -> bool:
    return not all(map(find_spec, modules))


class _Files:
    """The counterpart of `files.py`."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._size = 0
        self.replies: dict[Question, Any] = {}
        self.texts: dict[str, str] = {}

    def reply(self, *question: Any) -> Any:
        if question not in self.replies:
            verb, *arguments = question
            verbs: dict[str, Callable[..., Any]] = {
                "read": self._read,
                "read_all": self._read_all,
                "find": self._find,
                "list": self._list,
            }
            self.replies[question] = verbs[verb](*arguments)
        return self.replies[question]

    def _read(self, path: str) -> dict[str, Any]:
        if len(self.texts) >= MOST_FILES or self._size > LARGEST_IN_ALL:
            limit = f"{MOST_FILES} files and {LARGEST_IN_ALL // 2**20} MiB"
            return {"refusal": f"is past the limit of {limit} for one source", "is_missing": False}
        try:
            text = decode(self._tree.read(path, LARGEST_FILE)).replace("\r\n", "\n")
        except Unreadable as refusal:
            is_missing = isinstance(refusal, Missing)
            return self._tree.relied_on({"refusal": str(refusal), "is_missing": is_missing})
        text = text if "\n" in text else text.replace("\r", "\n")
        real = self._tree.real_path(path)
        self._size += len(text)
        self.texts[real] = text
        return {"path": real, "text": text}

    def _read_all(self, *paths: str) -> list[dict[str, Any]]:
        return [self.reply("read", path) for path in paths]

    def _find(self, path: str) -> list[str | None]:
        kind = self._tree.kind(path)
        return self._tree.relied_on([kind, self._tree.real_path(path) if kind else None])

    def _list(self, folder: str, ending: str, depth: int) -> list[str]:
        return self._tree.relied_on(list(self._walk(folder, ending, min(depth, DEEPEST_FOLDER))))

    def _walk(self, folder: str, ending: str, depth: int) -> Iterator[str]:
        for name in self._tree.children(folder):
            path = posixpath.join(folder, name)
            fits = path.lower().endswith(ending)
            may_descend = depth > 1 and not name.startswith(".")
            if not fits and not may_descend:
                continue
            if self._tree.kind(path) != "folder":
                if fits:
                    yield path
            elif may_descend and self._tree.real_path(path) == path:
                yield from self._walk(path, ending, depth - 1)
