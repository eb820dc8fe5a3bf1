"""A short cut through the lines that nothing is special about. They are most of a large zone.

A line is taken only if `Records` would make the same record of it, and find no fault. That goes
for check-names too, so all names here are those of hosts.
"""

import re
from collections.abc import Hashable
from functools import cache

from zonegate.formats.master.fields import BadField, read_number
from zonegate.formats.master.rdata import IPV4, ipv6_text
from zonegate.formats.master.records import Records, Scope
from zonegate.formats.master.shared_lines import SharedLines
from zonegate.model.names import LONGEST_NAME, Name
from zonegate.model.records import PlainRecord, Record
from zonegate.model.zone_file import ReadLines, ZoneFile

LONGEST_WORD = 63  # so that no label is too long
TYPES = ("A", "AAAA", "CNAME", "MX", "NS", "PTR", "TXT")

_LINE = re.compile(
    rf"([A-Za-z0-9.@-]{{0,{LONGEST_WORD}}}+)"  # the owner
    r"([ \t][0-9A-Za-z \t]{1,200}[ \t])"  # the TTL, the class, the type and a priority
    rf'(?:({IPV4})|([a-z0-9.:@-]{{1,{LONGEST_WORD}}}+|"[ !#-\[\]-~]{{0,255}}+"))'
    r"[ \t]{0,200}+(?:;(?!.*zonegate:).{0,1000}+|)"
).fullmatch
_IS_HOST = re.compile(r"(?:[a-z0-9]++(?:-++[a-z0-9]++)*+(?:\.|\Z))++").fullmatch


# What stands between a record's first and last words: its TTL, its type, and an MX record's
# priority with a space after it.
_Head = tuple[int | None, str, str]
_NOT_PLAIN: _Head = (None, "", "")


class PlainLines:
    def __init__(self, file: ZoneFile, records: Records, later: ZoneFile | None) -> None:
        """Lines that the `later` revision has too get the same records, and are not read again."""
        self._file = file
        self._records = records
        self._later_givers = later.owner_givers if later else {}
        read = later.read_lines if later else {}
        self._shared = {context: SharedLines(lines) for context, lines in read.items()}
        self._head = cache(self._read_head)

    def read(self, scope: Scope, lines: list[str], start: int) -> int:
        """Add the records from this place on, and return the place of the first other line."""
        if len(scope.origin) + LONGEST_WORD >= LONGEST_NAME or not _IS_HOST(scope.origin):
            return start
        context = scope.text.path, scope.origin, self._records.default_ttl
        noted = len(self._file.relative_names)
        if shared := self._shared.get(context):
            end = self._share_and_read(scope, lines, start, shared)
        else:
            end = self._read(scope, lines, start, len(lines))
        if end > start:
            self._records.last_ttl = self._file.records[-1].ttl
            if not self._shared:
                self._keep(context, lines[start:end], start + 1, noted)
        return end

    def _share_and_read(
        self, scope: Scope, lines: list[str], place: int, shared: SharedLines
    ) -> int:
        while place < len(lines):
            is_indented = lines[place][:1] in " \t"
            if not is_indented and (taken := shared.take(lines, place)):
                self._add_shared(taken, scope)
                place += len(taken)
            elif self._read(scope, lines, place, place + 1) > place:
                place += 1
            else:
                break
        return place

    def _add_shared(self, records: list[Record], scope: Scope) -> None:
        """The first of them names its owner."""
        self._file.records += records
        if givers := self._later_givers:
            self._file.owner_givers.update((r, givers[r]) for r in records if r in givers)
        scope.owner, scope.owner_giver = records[-1].name, givers.get(records[-1], records[-1])

    def _keep(self, context: Hashable, lines: list[str], first: int, noted: int) -> None:
        """For an earlier revision. That must note a relative name for itself, with its own line."""
        kept = self._file.read_lines.setdefault(context, ReadLines([], []))
        offset = len(kept.lines) - first
        kept.lines.extend(lines)
        kept.records.extend(self._file.records[-len(lines) :])
        for name in self._file.relative_names[noted:]:
            kept.lines[offset + (name.location.line or 0)] = None
        if lines[0][0] in " \t":  # it takes its owner from a line that is not kept
            kept.lines[offset + first] = None

    def _read(self, scope: Scope, lines: list[str], start: int, end: int) -> int:
        """Its loop is where a large zone spends most time, and so calls as little as it can."""
        origin, path, default_ttl = scope.origin, scope.text.path, self._records.default_ttl
        head_of, add = self._head, self._file.records.append
        for place in range(start, end):
            if not (found := _LINE(lines[place])):
                return place
            word, middle, text, last = found.groups()
            ttl, rdtype, priority = head_of(middle)
            if not rdtype or (ttl is None and (ttl := default_ttl) is None):
                return place
            if word.isalnum():
                owner = f"{word.lower()}.{origin}"
            else:
                owner = _host(word.lower() or f"{scope.owner or ''}.", origin)
            target = ""
            if rdtype == "A":
                pass  # the pattern has checked its address
            elif not last:
                return place
            elif rdtype == "TXT":
                text = last if last[0] == '"' else None
            elif rdtype == "AAAA":
                text = ipv6_text(last)
            else:
                target = _host(last, origin) if rdtype != "PTR" or last[-1] == "." else ""
                text = target and f"{priority}{target}."
            if not owner or not text:
                return place

            add(record := PlainRecord(owner, rdtype, ttl, text, target, path, place + 1))
            if target and last[-1] != "." and "." in last:
                self._records.note_relative(last, scope, record.location, record, is_target=True)
            if word:
                scope.owner, scope.owner_giver = owner, record
                if "." in word:
                    self._records.note_relative(word, scope, record.location, record)
            elif scope.owner_giver:
                self._file.owner_givers[record] = scope.owner_giver
        return end

    def _read_head(self, text: str) -> _Head:
        try:
            ttl, rdtype, rest = self._records.head(text.split())
            priorities = [f"{read_number(word, 'priority', 65535)} " for word in rest]
        except BadField:
            return _NOT_PLAIN
        is_whole = len(priorities) == (1 if rdtype == "MX" else 0)
        is_plain = rdtype in TYPES and rdtype not in self._records.own_types
        return (ttl, rdtype, "".join(priorities)) if is_whole and is_plain else _NOT_PLAIN


def _host(word: str, origin: Name) -> Name:
    """Empty if it is no host's name."""
    if word == "@":
        return origin
    if not (word.isalnum() or _IS_HOST(word)):
        return ""
    return word[:-1] if word[-1] == "." else f"{word}.{origin}"
