"""Placeholders that a deployment fills in. The policy says with what; no code is run."""

import re

from zonegate.model.names import Name
from zonegate.model.settings import ReadOptions
from zonegate.sources.tree import TooLarge


def substitute(text: str, zone: Name, options: ReadOptions, largest: int) -> tuple[str, set[int]]:
    """The text with its placeholders replaced, and the numbers of the lines that had one."""
    values = {old: new.replace("{zone}", zone) for old, new in options.substitutions if old in text}
    if not values:
        return text, set()
    if len(text) + sum(text.count(old) * len(new) for old, new in values.items()) > largest:
        raise TooLarge(largest)
    placeholder = re.compile("|".join(map(re.escape, sorted(values, key=len, reverse=True))))
    lines = text.split("\n")
    touched = {number for number, line in enumerate(lines, 1) if placeholder.search(line)}
    return placeholder.sub(lambda found: values[found[0]], text), touched
