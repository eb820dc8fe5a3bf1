"""The report for a job summary or a comment."""

import shlex
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from jinja2 import FileSystemLoader, StrictUndefined, Template
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from zonegate.model.classes import dataclass
from zonegate.model.records import Location
from zonegate.report.digest import Digest
from zonegate.report.listing import within
from zonegate.report.markdown_text import code, fenced, prose
from zonegate.report.safe_text import count, printable
from zonegate.report.source_lines import diff_lines

SUMMARY_BYTES = 1_000_000  # GitHub drops a summary over 1 MiB whole


class Page(NamedTuple):
    most_bytes: int = SUMMARY_BYTES
    links: str | None = None  # where the repository's files are shown at the judged commit
    run: str | None = None  # the address of the workflow run
    base_branch: str | None = None  # of the pull request


@dataclass(frozen=True)
class Room:
    """How many items of each list are shown."""

    blocking: int = 500
    others: int = 200
    effects: int = 50  # under each title
    zones: int = 1000
    diffs: int = 50
    changes: int = 200  # in each diff


def render_markdown(digest: Digest, page: Page, body: Template | None = None) -> str:
    """The verdict comes first, whatever the body says."""
    templates = environment()
    body = body or templates.get_template("report.md.j2")
    heading = templates.get_template("heading.md.j2").render(vars(digest))
    known = {**vars(digest), "link": partial(link, page.links), "run": Markup(page.run or "")}
    known["command"] = "zonegate check" + (
        f" --base {shlex.quote(f'origin/{page.base_branch}')}" if page.base_branch else ""
    )
    for room in _ever_less_room():
        size, parts = len(heading.encode()), [heading]
        for part in body.generate(known, room=room):
            parts.append(part)
            if (size := size + len(part.encode())) > page.most_bytes:
                break
        else:
            return "".join(parts)
    return f"{heading}\n_The report is left out for space. The JSON result has everything._\n"


def _ever_less_room() -> Iterator[Room]:
    """What blocks gives way last."""
    room = Room()
    yield room
    first = {"changes": 10, "diffs": 3, "others": 5, "effects": 5, "zones": 10}
    last = dict.fromkeys(("others", "diffs", "effects", "blocking", "zones"), 0)
    for name, least in (*first.items(), *last.items()):
        while (shown := getattr(room, name)) > least:
            room = replace(room, **{name: max(least, shown * 2 // 3)})
            yield room


def link(
    links: str | None, file: str, line: int | None = None, *, in_table: bool = False
) -> Markup:
    label = code(Location(file, line), in_table=in_table)
    if not links or ".." in file.split("/"):
        return label
    address = f"{links}/{quote(file[:500], errors='replace')}{f'#L{int(line)}' if line else ''}"
    return Markup(f"[{label!s}]({address})")


def _as_diff(lines: list[str], indent: int = 0) -> Markup:
    block = fenced([printable(line) for line in lines], "diff")
    return Markup("\n".join(" " * indent + line.replace("##[", "## [") for line in block))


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
    templates.filters.update(
        code=code,
        cell=partial(code, in_table=True),
        cell_text=partial(prose, in_table=True),
        count_of=count,
        within=within,
        diff_lines=diff_lines,
        as_diff=_as_diff,
    )
    return templates
