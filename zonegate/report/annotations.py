"""GitHub's annotations. It shows ten of each level, so they are spent on what matters most."""

from collections.abc import Iterator

from zonegate.model.levels import WARNING
from zonegate.report.digest import Digest
from zonegate.report.entries import Entry
from zonegate.report.safe_text import printable

MOST_PER_LEVEL = 10
LONGEST_TEXT = 4096


def render_annotations(digest: Digest) -> str:
    others = [e for entries in digest.sections.values() for e in entries if e.status == "new"]
    errors = [command("error", error, title="zonegate: incomplete") for error in digest.errors[:2]]
    lines = [
        *_capped("error", digest.blocking, errors),
        *_capped("warning", [entry for entry in others if entry.level >= WARNING], []),
        *_capped("notice", [entry for entry in others if entry.level < WARNING], []),
    ]
    return "".join(f"{line}\n" for line in lines)


def _capped(level: str, entries: list[Entry], last: list[str]) -> Iterator[str]:
    # Each entry gets its first place before any gets a second.
    marks = [(turn, entry, place) for entry in entries for turn, place in enumerate(entry.lines)]
    marks.sort(key=lambda mark: mark[0])
    room = MOST_PER_LEVEL - len(last)
    shown = marks if len(marks) <= room else marks[: room - 1]
    for _, entry, place in shown:
        title = f"{entry.tag} in {place.zone}" if place.zone else entry.tag
        text = (entry.message, *entry.details, entry.advice)
        yield command(level, *text, file=place.file, line=place.line, title=title)
    if left_out := len(marks) - len(shown):
        yield command(
            level, f"{left_out} more are left out; see the job summary.", title="zonegate"
        )
    yield from last


def command(name: str, *lines: str, **properties: str | int | None) -> str:
    text = "\n".join(printable(line) for line in lines if line)[: LONGEST_TEXT - 96]
    fields = ",".join(
        f"{key}={_escape(printable(str(value))).replace(':', '%3A').replace(',', '%2C')}"
        for key, value in properties.items()
        if value
    )
    return f"::{name} {fields}::{_escape(text)}"


def _escape(text: str) -> str:
    return text.replace("%", "%25").replace("\n", "%0A").replace("##[", "## [")
