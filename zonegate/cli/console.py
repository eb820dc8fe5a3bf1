"""The terminal or log, and the files that the command line names."""

import os
import sys
from pathlib import Path

from zonegate.model.errors import BadInput
from zonegate.report.safe_text import printable, without_commands
from zonegate.sources.saving import draft_of
from zonegate.sources.text import decode
from zonegate.sources.tree import require_unmoved

LARGEST_GIVEN = 256 * 2**20


def in_github_actions() -> bool:
    return os.environ.get("GITHUB_ACTIONS") == "true"


def wants_colour() -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    return bool(os.environ.get("FORCE_COLOR")) or sys.stdout.isatty()


def say(text: str) -> None:
    print(without_commands(printable(text)))


def complain(text: str) -> None:
    print(without_commands(f"zonegate: {printable(text)}"), file=sys.stderr)


def read_given(path: Path) -> str:
    """A file that the command line names."""
    require_unmoved(path)
    try:
        with path.open("rb") as file:
            octets = file.read(LARGEST_GIVEN + 1)
    except OSError as error:
        raise BadInput(f"{path}: cannot read it ({error.strerror}); check the path") from None
    if len(octets) > LARGEST_GIVEN:
        raise BadInput(f"{path}: larger than the limit of {LARGEST_GIVEN // 2**20} MiB")
    return decode(octets)


def write_whole(path: Path, text: str) -> None:
    octets = text.encode(errors="backslashreplace")
    require_unmoved(path.parent)
    try:
        is_stream = path.exists() and not path.is_file()
        if is_stream or path.is_relative_to("/dev"):  # such as /dev/stdout, which must stay
            require_unmoved(path)
            path.write_bytes(octets)
            return
        with draft_of(path, octets) as draft:
            draft.replace(path)
    except OSError as error:
        raise BadInput(f"{path}: cannot write the report there ({error.strerror})") from None
