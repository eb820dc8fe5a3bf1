"""A repository's objects, all read through one git process."""

import subprocess
import weakref
from pathlib import Path

from zonegate.sources.tree import TooLarge

MOST_KEPT = 2**26  # octets; most files are the same in every revision, and are read more than once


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
        octets = self._ask(object_id, largest)
        if octets is None:
            self._stop()  # git may have given up
        elif len(octets) <= self._room:
            self._kept[object_id] = octets
            self._room -= len(octets)
        return octets

    def _ask(self, object_id: str, largest: int) -> bytes | None:
        self._process = self._process or self._start()
        requests, replies = self._process.stdin, self._process.stdout
        assert requests and replies
        requests.write(f"{object_id}\n".encode())
        requests.flush()
        if len(header := replies.readline().split()) != 3:
            return None
        if (size := int(header[2])) > largest:
            self._stop()
            raise TooLarge(largest)
        octets = replies.read(size)
        return octets if replies.read(1) else None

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
