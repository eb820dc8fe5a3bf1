"""A short cut through the lines that nothing is special about. They are most of a large zone.

A line is taken only if `Records` would make the same record of it, and find no fault. That goes
for check-names too, so all names here are those of hosts.
"""

import re
from functools import cache
from typing import NamedTuple

from zonegate.formats.master.fields import BadField, read_number
from zonegate.formats.master.rdata import IPV4, ipv6_text
from zonegate.formats.master.records import Records, Scope
from zonegate.model.names import LONGEST_NAME, Name
from zonegate.model.records import Location, Record
from zonegate.model.zone_file import ZoneFile

LONGEST_WORD = 63  # so that no label is too long
TYPES = ("A", "AAAA", "CNAME", "MX", "NS", "PTR", "TXT")

_LINE = re.compile(
    rf"([a-z0-9.@-]{{0,{LONGEST_WORD}}}+)"  # the owner
    r"([ \t](?:[0-9A-Za-z \t]{0,200}[ \t])?)"  # the TTL, the class, the type and a priority
    rf'(?:({IPV4})|([a-z0-9.:@-]{{1,{LONGEST_WORD}}}+|"[ !#-\[\]-~]{{0,255}}+"))'
    r"[ \t]{0,200}+(?:;(?!.*zonegate:).{0,1000}+)?"
).fullmatch
_IS_HOST = re.compile(r"(?:[a-z0-9]++(?:-++[a-z0-9]++)*+(?:\.|\Z))++").fullmatch


class _Head(NamedTuple):
    """What stands between a record's first and last words."""

    ttl: int | None
    type: str
    priority: str  # with a space after it, or empty


class PlainLines:
    def __init__(self, file: ZoneFile, records: Records, later: ZoneFile | None) -> None:
        """A line that the `later` revision has too gets the same record, and is not read again."""
        self._file = file
        self._records = records
        self._later = {key: each.copy() for key, each in later.by_line.items()} if later else {}
        self._head = cache(self._read_head)

    def read(self, scope: Scope, lines: list[str], start: int) -> int:
        """Add the records from this place on, and return the place of the first other line."""
        if len(scope.origin) + LONGEST_WORD >= LONGEST_NAME or not _IS_HOST(scope.origin):
            return start
        context = scope.text.path, scope.origin, self._records.default_ttl
        later = self._later.get(context)
        by_line = {} if self._later else self._file.by_line.setdefault(context, {})
        records = self._file.records
        for place in range(start, len(lines)):
            line = lines[place]
            is_indented = line[:1] in " \t"
            key = (scope.owner, line) if is_indented else line
            if not (later and (record := later.pop(key, None))):
                remarks = len(self._file.relative_names)
                if not (record := self._record(line, place + 1, scope)):
                    return place
                if len(self._file.relative_names) == remarks:
                    by_line[key] = record
            records.append(record)
            self._records.last_ttl = record.ttl
            if not is_indented:
                scope.owner, scope.owner_giver = record.name, record
            elif scope.owner_giver:
                self._file.owner_givers[record] = scope.owner_giver
        return len(lines)

    def _record(self, line: str, number: int, scope: Scope) -> Record | None:
        if not (found := _LINE(line)):
            return None
        word, middle, text, last = found.groups()
        if not (head := self._head(middle)):
            return None
        ttl, rdtype, priority = head
        if ttl is None and (ttl := self._records.default_ttl) is None:
            return None
        if word.isalnum():
            owner: Name | None = f"{word}.{scope.origin}"
        else:
            owner = _host(word or f"{scope.owner or ''}.", scope.origin)
        target = None
        if rdtype == "TXT":
            text = last if last and last[0] == '"' else None
        elif rdtype == "AAAA":
            text = last and ipv6_text(last)
        elif rdtype != "A":
            is_sound = last and (rdtype != "PTR" or last[-1] == ".")
            target = _host(last, scope.origin) if is_sound else None
            text = target and f"{priority}{target}."
        if not owner or not text:
            return None
        location = tuple.__new__(Location, (scope.text.path, number))  # thrice as fast as a call
        record = Record(owner, rdtype, ttl, text, location, target)
        if target and last[-1] != "." and "." in last:
            self._records.note_relative(last, scope, location, record, is_target=True)
        if "." in word:
            self._records.note_relative(word, scope, location, record)
        return record

    def _read_head(self, text: str) -> _Head | None:
        try:
            ttl, rdtype, rest = self._records.head(text.split())
            priorities = [f"{read_number(word, 'priority', 65535)} " for word in rest]
        except BadField:
            return None
        is_whole = len(priorities) == (1 if rdtype == "MX" else 0)
        is_plain = rdtype in TYPES and rdtype not in self._records.own_types
        return _Head(ttl, rdtype, "".join(priorities)) if is_whole and is_plain else None


def _host(word: str, origin: Name) -> Name | None:
    if word == "@":
        return origin
    if not (word.isalnum() or _IS_HOST(word)):
        return None
    return word[:-1] if word[-1] == "." else f"{word}.{origin}"
