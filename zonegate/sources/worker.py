"""A confined process that answers in lines of JSON. One serves the whole run: its start is slow."""

import atexit
import json
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from zonegate.model.errors import ZonegateError
from zonegate.sources import confined

_processes: dict[str, subprocess.Popen[bytes]] = {}  # by the module that each runs


class PastLimit(ZonegateError):
    """The worker took too long, or died."""


class Crashed(ZonegateError):
    """Names only the kind of exception, whose text might hold a secret."""


def ask(module: str, request: str, seconds: float, serve: Callable[..., Any] | None = None) -> Any:
    """`serve` answers the worker's own questions, and its time does not count."""
    process, line = _process(module), request
    try:
        while True:
            start = time.monotonic()
            kind, content = json.loads(_exchange(process, line, seconds))
            seconds -= time.monotonic() - start
            if kind == "crash":
                raise Crashed(content)
            if kind == "answer" or not serve:
                return content
            line = json.dumps(serve(*content))
    except (OSError, ValueError):
        _stop(process)
        raise PastLimit from None
    except BaseException:  # it would take the next request for a reply
        _stop(process)
        raise


def _exchange(process: subprocess.Popen[bytes], line: str, seconds: float) -> bytes:
    assert process.stdin and process.stdout
    timer = threading.Timer(seconds, process.kill)
    timer.start()
    try:
        process.stdin.write(f"{line}\n".encode())
        process.stdin.flush()
        return process.stdout.readline()
    finally:
        timer.cancel()


def _process(module: str) -> subprocess.Popen[bytes]:
    if module not in _processes or _processes[module].returncode is not None:
        _processes[module] = subprocess.Popen(
            confined.command(module),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=confined.bare_environment(),
        )
        atexit.register(_stop, _processes[module])
    return _processes[module]


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    with suppress(OSError), process:  # closes the pipes, and waits
        pass


# The worker's side


def answer_all(answer: Callable[[Any], Any]) -> None:
    confined.limit_own_memory()
    while line := sys.stdin.buffer.readline():
        try:
            reply = json.dumps(["answer", answer(json.loads(line))])
        except MemoryError:
            raise
        except Exception as error:
            reply = json.dumps(["crash", type(error).__name__])
        print(reply, flush=True)


def ask_parent(*question: object) -> Any:
    print(json.dumps(["question", question]), flush=True)
    return json.loads(sys.stdin.buffer.readline())
