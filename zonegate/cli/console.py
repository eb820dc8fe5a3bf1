"""The terminal or log that zonegate runs in."""

import os
import sys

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
