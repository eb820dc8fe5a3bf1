"""Where output goes: a terminal, a log or a file."""

import os
import sys
from pathlib import Path

from zonegate.model.errors import BadInput
from zonegate.report.safe_text import printable, without_commands


def in_github_actions() -> bool:
    return os.environ.get("GITHUB_ACTIONS") == "true"


def wants_colour() -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    return bool(os.environ.get("FORCE_COLOR")) or sys.stdout.isatty()


def complain(text: str) -> None:
    print(without_commands(f"zonegate: {printable(text)}"), file=sys.stderr)


def show_progress(done: int, total: int) -> None:
    """One line that overwrites itself and is gone at the end. Only on a terminal."""
    if sys.stderr.isatty():
        line = f"Checking zones: {done} of {total} done"
        sys.stderr.write(f"\r{line}" if done < total else f"\r{' ' * len(line)}\r")
        sys.stderr.flush()


def write_whole(path: Path, text: str) -> None:
    """A reader finds the old file or the new one, never a part."""
    octets = text.encode(errors="backslashreplace")
    draft = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must stay in place
            path.write_bytes(octets)
            return
        try:
            draft.write_bytes(octets)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise BadInput(f"{path}: cannot write the report there ({error.strerror})") from None
