"""What a step of a GitHub Actions job hands back: its summary and its outputs."""

import os
import secrets
from collections.abc import Mapping
from pathlib import Path

from zonegate.model.errors import BadInput


def summary_size() -> int:
    """What earlier commands of this step have already put in the summary."""
    path = Path(os.environ.get("GITHUB_STEP_SUMMARY", ""))
    return path.stat().st_size if path.is_file() else 0


def add_summary(markdown: str) -> None:
    _append("GITHUB_STEP_SUMMARY", markdown)


def set_outputs(outputs: Mapping[str, object]) -> None:
    lines = []
    for key, value in outputs.items():
        end = secrets.token_hex(16)
        is_one_line = str(value).isprintable()
        lines.append(f"{key}={value}\n" if is_one_line else f"{key}<<{end}\n{value}\n{end}\n")
    _append("GITHUB_OUTPUT", "".join(lines))


def _append(variable: str, text: str) -> None:
    if path := os.environ.get(variable):
        try:
            with Path(path).open("a", encoding="utf-8", newline="\n") as file:
                file.write(text)
        except OSError as error:
            raise BadInput(f"{path}: cannot write to ${variable} ({error.strerror})") from None
