"""A repository's objects, all read through one git process."""

import subprocess
import weakref
from contextlib import suppress
from pathlib import Path

from zonegate.sources.tree import TooLarge

MOST_KEPT = 2**26  # octets; most files are the same in every revision, and are read more than once
LARGEST_AHEAD = 2**20
AT_ONCE = 50  # their ids must fit into the smallest pipe, since git may not be reading


class Objects:
    def __init__(self, root: Path, environment: dict[str, str]) -> None:
        self._root = root
        self._environment = environment
        self._process: subprocess.Popen[bytes] | None = None
        self._kept: dict[str, bytes] = {}
        self._room = MOST_KEPT

    def read(self, object_id: str, largest: int) -> bytes | None:
        """None if git lacks it."""
        kept = self._kept.get(object_id)
        if kept is not None and len(kept) <= largest:
            return kept
        self._ask([object_id])
        return self._receive(object_id, largest)

    def read_ahead(self, object_ids: list[str]) -> None:
        """Many at once cost far less than one by one. It stops at any that is large or lacking."""
        wanted = [each for each in object_ids if each not in self._kept]
        with suppress(TooLarge):
            for start in range(0, len(wanted), AT_ONCE):
                self._ask(batch := wanted[start : start + AT_ONCE])
                if any(
                    self._receive(each, min(LARGEST_AHEAD, self._room)) is None for each in batch
                ):
                    return

    def _ask(self, object_ids: list[str]) -> None:
        self._process = self._process or self._start()
        assert self._process.stdin
        self._process.stdin.write("".join(f"{each}\n" for each in object_ids).encode())
        self._process.stdin.flush()

    def _receive(self, object_id: str, largest: int) -> bytes | None:
        assert self._process and self._process.stdout
        replies = self._process.stdout
        header = replies.readline().split()
        size = int(header[2]) if len(header) == 3 else None
        if size is not None and size > largest:
            self._stop()
            raise TooLarge(largest)
        octets = replies.read(size or 0)
        if size is None or not replies.read(1):
            self._stop()  # git may have given up
            return None
        if size <= self._room:
            self._kept[object_id] = octets
            self._room -= size
        return octets

    def _start(self) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(
            ["git", "cat-file", "--batch"],
            cwd=self._root,
            env=self._environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._end = weakref.finalize(self, _end, process)
        return process

    def _stop(self) -> None:
        self._end()
        self._process = None


def _end(process: subprocess.Popen[bytes]) -> None:
    with process:
        process.kill()
