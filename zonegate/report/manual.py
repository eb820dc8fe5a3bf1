"""What `zonegate explain` and `zonegate cases` say, straight from the cases."""

import textwrap
from collections.abc import Iterable

from zonegate.cases.case import Case
from zonegate.model.findings import Tag


def case_line(case: Case) -> str:
    default = "on" if case.on_by_default else "off"
    return f"{case.id:15} {case.judges.value:8} {default:4} {case.title}"


def case_page(case: Case) -> str:
    default = "on by default" if case.on_by_default else "off until the policy enables it"
    heading = f"{case.id}: {case.title}\nJudges: {case.judges.value}; {default}."
    tags = sorted(case.tags.values(), key=lambda tag: (-tag.level, tag.name))
    return "\n\n".join(filter(None, [heading, case.manual, *map(tag_paragraph, tags)]))


def tag_paragraph(tag: Tag, cases: Iterable[Case] = ()) -> str:
    lines = [f"{tag.name} ({tag.level.name})", _indented(tag.message, "    ")]
    if tag.advice:
        lines.append(_indented(tag.advice, "    > "))
    lines += [f"    From {case.id}: {case.title}." for case in cases]
    return "\n".join(lines)


def _indented(text: str, lead: str) -> str:
    return textwrap.fill(text, 100, initial_indent=lead, subsequent_indent=" " * len(lead))
