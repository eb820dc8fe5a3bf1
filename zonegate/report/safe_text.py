"""Other people's text, made harmless for terminals and CI logs."""

import re

LONGEST = 1500

_COMMAND_AT_LINE_START = re.compile(r"^(\s*):(?=:)", re.MULTILINE)


def printable(text: str, longest: int = LONGEST) -> str:
    """One line of bounded length, with control and invisible characters spelled out."""
    if len(text) > longest:
        text = f"{text[:longest]}... ({len(text) - longest} more characters)"
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def without_commands(text: str) -> str:
    """GitHub's runner obeys `::` at the start of a line, and `##[` anywhere."""
    return _COMMAND_AT_LINE_START.sub(r"\1\\:", text).replace("##[", "##\\[")


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
