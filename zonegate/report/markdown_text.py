"""Other people's text, made harmless for Markdown.

Escaping is not enough on GitHub, which links addresses, @names and #numbers after unescaping.
So every word that is not plain prose goes in a code span, where nothing is special.
"""

import re
from functools import lru_cache

from markupsafe import Markup

from zonegate.report.safe_text import printable

_PLAIN = re.compile(r"[A-Za-z]+(?:['-][A-Za-z]+)*\d?|\d{1,6}%?|\d+\.\d+|")
_WORD = re.compile(r"(\(?)(.*?)(\)?[.,;:?!]?)")
_CODE_IN_ADVICE = re.compile(r"(?<![^ (])`([^`]+)`(?![^ .,;:?)])")


def code(text: object, *, in_table: bool = False) -> Markup:
    inner = printable(str(text))
    if in_table:
        # A backslash before a bar could end the cell, depending on the Markdown engine.
        inner = inner.replace("\\|", "\\ |").replace("|", "\\|")
    fence = _fence(inner, 1)
    pad = " " if "`" in inner or not inner else ""
    return Markup(f"{fence}{pad}{inner.replace('##[', '## [')}{pad}{fence}")


def fenced(lines: list[str], language: str) -> list[str]:
    """The lines must hold no line break."""
    fence = _fence(" ".join(lines), 3)
    return [f"{fence}{language}", *lines, fence]


def _fence(text: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])


def prose(text: object, *, in_table: bool = False) -> Markup:
    return _prose(printable(str(text)).strip(), in_table)


@lru_cache(maxsize=8192)  # a report that is too long is rendered again, with less in it
def _prose(text: str, in_table: bool) -> Markup:
    parts = _CODE_IN_ADVICE.split(text)
    marked = "".join(
        code(part, in_table=in_table) if is_code % 2 else _words(part, in_table)
        for is_code, part in enumerate(parts)
    )
    return Markup(re.sub(r"^(\d+)([.)])", r"\1\\\2", marked))  # not the start of a list


def _words(text: str, in_table: bool) -> str:
    words = []
    for word in text.split(" "):
        match = _WORD.fullmatch(word)
        before, core, after = match.groups() if match else ("", word, "")
        is_plain = _PLAIN.fullmatch(core)
        words.append(word if is_plain else f"{before}{code(core, in_table=in_table)!s}{after}")
    return " ".join(words)
