"""Telling a zone file, or a part of one, from a text that only speaks of records."""

import re
from itertools import islice

from zonegate.formats.master.entries import entries

MOST_CHARACTERS = 2**18
MOST_ENTRIES = 200

_PROSE = re.compile(r"(^|/)(readme|changelog|contributing|todo)[^/]*$|\.(patch|diff)$", re.I)
# Several of these are top-level domains too, so the ending alone does not decide.
_CODE = re.compile(r"\.(md|rst|adoc|html?|py|js|ts|go|rb|pl|sh|php|c|h|json|ya?ml|tf)$", re.I)
_TEMPLATE_VALUE = re.compile(r"\{\{[^\n]{0,200}?\}\}|<%=[^\n]{0,200}?%>")
_NO_DATA = ("#", "//", "{%", "{#", "<%")

_TYPES = "A|AAAA|CAA|CNAME|MX|NS|PTR|SOA|SRV|TXT"
_SIEVE = re.compile(rf"\$(TTL|ORIGIN|INCLUDE|GENERATE)\s|[ \t]({_TYPES})[\s(]", re.I).search
_HEAD = r"(\S+ )?((\d\w*|IN) ){0,2}"
_DIRECTIVE = r"\$(TTL|ORIGIN|INCLUDE|GENERATE) "
_OPENS_A_ZONE = re.compile(rf"{_DIRECTIVE}|{_HEAD}SOA \S+ \S+ [\d$@%{{_]", re.I).match
_LIKE_A_RECORD = re.compile(rf"{_DIRECTIVE}|{_HEAD}((?-i:[A-Z\d]{{2,10}})|{_TYPES}) \S", re.I).match
_SURELY_A_RECORD = re.compile(
    rf"{_DIRECTIVE}|(\S+ )?(\d\w* )?(?-i:IN) (\d\w* )?({_TYPES}) |{_HEAD}"
    r'(A \d+\.\d+\.\d|AAAA [\da-f]*:|(MX|SRV|CAA) \d+ \S+|SOA \S+ \S+ \d|TXT "'
    r"|(NS|PTR) \S+\.\S+$|CNAME \S+$)",
    re.I,
).match
_ROOT_SERVER = re.compile(r"\. (\d+ )?(IN )?NS ", re.I).match


def holds_records(path: str, text: str) -> bool:
    start = text[:MOST_CHARACTERS]
    if _PROSE.search(path) or start.startswith("#!") or not _SIEVE(start):
        return False
    found = (" ".join(entry.words) for entry in entries(_TEMPLATE_VALUE.sub("1", start)))
    lines = list(islice((line for line in found if not line.startswith(_NO_DATA)), MOST_ENTRIES))
    if not lines or _ROOT_SERVER(lines[0]):  # root hints
        return False
    if _OPENS_A_ZONE(lines[0]):
        return True
    if _CODE.search(path) or "```" in start:
        return False
    is_mostly_records = 2 * len(list(filter(_LIKE_A_RECORD, lines))) > len(lines)
    return is_mostly_records and any(map(_SURELY_A_RECORD, lines))
