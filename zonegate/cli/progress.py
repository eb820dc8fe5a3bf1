"""One line on a terminal that says what is being done, and is gone at the end."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

TICK = 1.0  # seconds


@contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """Gives the function that sets its text. Its clock runs on through one long step."""
    if not sys.stderr.isatty():
        yield lambda text: None
        return
    line = _Line()
    clock = threading.Thread(target=line.tick_until_done, daemon=True)
    clock.start()
    try:
        yield line.show
    finally:
        line.is_done.set()
        clock.join()
        line.clear()


class _Line:
    def __init__(self) -> None:
        self.is_done = threading.Event()
        self._lock = threading.Lock()
        self._start = time.monotonic()
        self._text = "Reading files"
        self._width = 0

    def show(self, text: str) -> None:
        self._text = text
        self._draw()

    def tick_until_done(self) -> None:
        while not self.is_done.wait(TICK):
            self._draw()

    def clear(self) -> None:
        if self._width:
            self._write(f"\r{' ' * self._width}\r")

    def _draw(self) -> None:
        with self._lock:
            seconds = time.monotonic() - self._start
            line = self._text if seconds < TICK else f"{self._text} ({seconds:.0f} s)"
            self._width = max(self._width, len(line))
            self._write(f"\r{line:{self._width}}")

    def _write(self, text: str) -> None:
        sys.stderr.write(text)
        sys.stderr.flush()
