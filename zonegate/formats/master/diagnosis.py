"""What a line that cannot be read was probably meant to be."""

import re

from zonegate.formats.master.entries import Entry
from zonegate.model.errors import sentence

PLACEHOLDER = (
    r"\{[{%][^{}\n]{0,80}[%}]\}|<%[^\n]{0,80}?%>"
    r"|\$?\{\w+\}|\$[A-Z_]{2,}\$?|@\w+@|%\w+%|__\w+__|#\w+#"
)
PROVIDER_TYPES = ("ALIAS", "ANAME", "DYNA", "DYNC", "LUA")

_MERGE_MARKER = re.compile(r"<{7}|={7}|>{7}|\|{7}")
_CURLY_QUOTE = re.compile(r"^\\226\\128\\15[678]|\\226\\128\\15[678]$").search


def false_comment(words: list[str]) -> str | None:
    return next((word for word in words if word.startswith(("#", "//", "/*"))), None)


def has_placeholder(entry: Entry) -> bool:
    return _placeholder(entry) is not None


def _placeholder(entry: Entry) -> str | None:
    is_record = entry.words and entry.words[0][0] != "$"
    found = re.search(PLACEHOLDER, " ".join(entry.words)[:2000]) if is_record else None
    return found[0] if found else None


def diagnose(entry: Entry, own_types: set[str]) -> tuple[str, str] | None:
    """A cause that says more than the reader's own complaint, and the word that shows it."""
    words = entry.words
    if not words:
        return None
    if marker := next(filter(_MERGE_MARKER.match, words), None):  # also around an SOA's serial
        return "an unfinished git merge; keep one side and remove the marker lines", marker
    if found := _placeholder(entry):
        mend = "say what it stands for under `substitutions` in the policy"
        return f"{found} looks like a placeholder; {mend}", found.split()[0]
    if word := next((w for w in words[:4] if w in PROVIDER_TYPES and w not in own_types), None):
        mend = "name your `server` in the policy, or list the type in `provider_types`"
        return f"{word} is no standard type; if your server or provider knows it, {mend}", word
    if word := false_comment(words):
        sign = "#" if word[0] == "#" else word[:2]
        return f"{sign} does not start a comment in a zone file; write ; in its place", word
    if entry.is_indented and words[0][0] == "$":
        return f"{words[0][:20]} must start its line; remove the space before it", words[0]
    for word in words:
        if _CURLY_QUOTE(word):
            return 'the line has curly quotes; type straight ones (") in their place', word
        if word[0] != '"' and "\\194\\160" in word:
            return "the line has a no-break space; type a plain space in its place", word
        if "\\000" in word and word[0] != '"':
            return "this is not text; check that the policy names the right file", word
    return None


def with_indentation_hint(text: str, entry: Entry) -> str:
    """For a record whose type is unknown."""
    if entry.is_indented and len(entry.words) > 2:
        return (
            f"{sentence(text)} If the first word is the record's name, remove the space before it"
        )
    return text
