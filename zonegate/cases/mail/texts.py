"""TXT records by their owner, and the `tag=value` lists of DMARC and DKIM."""

import re
from collections.abc import Callable, Iterable

from zonegate.model.groups import group
from zonegate.model.names import Name
from zonegate.model.records import Record, joined_text
from zonegate.views.zone import Zone


def by_owner(
    records: Iterable[Record], is_wanted: Callable[[str], object]
) -> dict[Name, list[Record]]:
    """A record that is only repeated counts once: servers drop the copy."""
    wanted = {(r.name, r.text): r for r in records if is_wanted(joined_text(r))}
    return group((record.name, record) for record in wanted.values())


def tag_list(text: str) -> tuple[dict[str, str], list[str]]:
    """RFC 6376, section 3.2: the tags that are well formed, and the faults in words."""
    tags: dict[str, str] = {}
    problems = []
    for item in filter(None, (part.strip() for part in text.split(";"))):
        name, equals, value = (part.strip() for part in item.partition("="))
        if not equals or not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
            problems.append(f"{item[:40]!a} is not of the form name=value")
        elif name in tags:
            problems.append(f"the tag {name} is there twice")
        else:
            tags[name] = value
    return tags, problems


def cut_short(zone: Zone, record: Record) -> str:
    """A hint for a tag list that ends after its first tag."""
    hint = ". Put the text in quotes, or its first semicolon starts a comment"
    is_one_tag = re.fullmatch(r"\w+=\w+", joined_text(record))
    return hint if is_one_tag and zone.has_semicolon_comments else ""
