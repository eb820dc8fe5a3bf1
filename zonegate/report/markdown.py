"""The report for a job summary or a comment."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from urllib.parse import quote

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from zonegate.model.records import Location
from zonegate.report.digest import Digest
from zonegate.report.markdown_text import code, prose
from zonegate.report.safe_text import count

SUMMARY_BYTES = 1_000_000  # GitHub drops a summary over 1 MiB whole


@dataclass(frozen=True)
class Room:
    """How many items of each list are shown."""

    others: int = 200
    changes: int = 200
    zones: int = 1000
    blocking: int = 500


def render_markdown(
    digest: Digest, links: str | None = None, most_bytes: int = SUMMARY_BYTES
) -> str:
    """`links` is the address under which the repository's files are found at the judged commit."""
    template = environment().get_template("report.md.j2")
    for room in _ever_less_room():
        text = template.render(vars(digest), room=room, link=partial(link, links))
        if len(text.encode()) <= most_bytes:
            break
    return text


def _ever_less_room() -> Iterator[Room]:
    """What blocks gives way last."""
    room = Room()
    yield room
    for name, least in (
        ("changes", 10),
        ("others", 5),
        ("zones", 10),
        ("changes", 0),
        ("others", 0),
        ("blocking", 0),
        ("zones", 0),
    ):
        while (shown := getattr(room, name)) > least:
            room = replace(room, **{name: max(least, shown * 2 // 3)})
            yield room


def link(links: str | None, file: str, line: int | None = None) -> Markup:
    label = code(Location(file, line))
    if not links:
        return label
    address = f"{links}/{quote(file[:500], errors='replace')}{f'#L{line}' if line else ''}"
    return Markup(f"[{label!s}]({address})")


@cache
def environment() -> ImmutableSandboxedEnvironment:
    """Whatever a template prints is made harmless, unless a filter has already done so."""
    templates = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        finalize=lambda value: value if isinstance(value, Markup) else prose(value),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters.update(code=code, cell=partial(code, in_table=True), count_of=count)
    return templates
