"""Talking to the worker. One serves the whole run, since its start costs more than a rendering."""

import atexit
import json
import subprocess
import threading
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from zonegate.sources import confined

_PAST_LIMIT = f"it runs for over {confined.MOST_SECONDS} s, or takes too much memory"


@lru_cache(maxsize=256)  # many zones are links to one file, and most are the same in the base
def ask(request: str) -> dict[str, Any]:
    worker = _worker()
    assert worker.stdin and worker.stdout
    timer = threading.Timer(confined.MOST_SECONDS, worker.kill)
    timer.start()
    try:
        worker.stdin.write(f"{request}\n".encode())
        worker.stdin.flush()
        answer: dict[str, Any] = json.loads(worker.stdout.readline())
    except (OSError, ValueError):
        _stop(worker)
        _worker.cache_clear()
        return {"place": [0, 1], "error": f"{_PAST_LIMIT}; shorten its loops"}
    finally:
        timer.cancel()
    return answer


@cache
def _worker() -> subprocess.Popen[bytes]:
    worker = subprocess.Popen(
        confined.command(f"{__package__}.worker"),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=confined.bare_environment(),
    )
    atexit.register(_stop, worker)
    return worker


def _stop(worker: subprocess.Popen[bytes]) -> None:
    worker.kill()
    with suppress(OSError), worker:  # closes the pipes, and waits
        pass
