"""From the engine's stack traces to the lines that a person would mend.

The engine gives all scripts one name, so each is evaluated at line numbers of its own.
"""

import posixpath
import re
from bisect import bisect_right
from collections import defaultdict
from functools import cached_property
from typing import Any

from zonegate.formats.programs.files import File
from zonegate.model.records import Location

LONGEST_CALL = 100  # lines
NEAR = 2  # lines
# These bound the search for a value's line, which is made for each record.
LONGEST_LINE = 10_000
MOST_CANDIDATES = 100
MOST_NEIGHBOURS = 1000

_FRAME = re.compile(r"<input>:(\d+)")
_STRING = re.compile(r""""((?:[^"\\\n]|\\.)*+)"|'((?:[^'\\\n]|\\.)*+)'""")
_PATTERN = r"(?<=[(,=:!&|]) ?/(?![/*])(?:[^/\\\n]|\\.)++/"
_NOT_CODE = re.compile(rf"{_STRING.pattern}|//.*|/\*(?s:.*?)(?:\*/|\Z)|{_PATTERN}")
_AFTER_ES5 = re.compile(
    r"(?<![\w$.])(?:let|const|class)(?=\s+[\w$\[{])"
    r"|(?<=[\w$] )of(?= [\w$\[])|=>|`|\.\.\.|\?\.(?!\d)"
)


class Scripts:
    def __init__(self, first_line: int) -> None:
        self.texts: dict[str, list[str]] = {}  # the lines of each, in the order of their numbers
        self.data: dict[str, str] = {}  # the JSON files
        self._paths: list[str] = []
        self._starts: list[int] = []  # the number of the first line of each
        self._next = first_line

    def add(self, file: File) -> int:
        """The number that its first line gets."""
        if file.path not in self.texts:
            self.texts[file.path] = file.text.split("\n")
            self._paths.append(file.path)
            self._starts.append(self._next)
            self._next += len(re.findall("[\n\r\u2028\u2029]", file.text)) + 2
        return self._starts[self._paths.index(file.path)]

    def frames(self, stack: str) -> list[Location]:
        """The innermost first, without those of the language itself."""
        found = []
        for number in map(int, _FRAME.findall(stack)):
            if place := bisect_right(self._starts, number):
                start, path = self._starts[place - 1], self._paths[place - 1]
                found.append(Location(path, min(number - start + 1, len(self.texts[path]))))
        return found

    def line(self, at: Location) -> str:
        return self.texts[at.file][(at.line or 1) - 1]

    def too_new(self) -> list[tuple[Location, str]]:
        """The first use in each script of what DNSControl's engine, which has ES5, cannot parse."""
        found = []
        for path, lines in self.texts.items():
            code = _NOT_CODE.sub(lambda skipped: "\n" * skipped[0].count("\n"), "\n".join(lines))
            if word := _AFTER_ES5.search(code):
                found.append((Location(path, code.count("\n", 0, word.start()) + 1), word[0]))
        return found


class Places:
    def __init__(self, scripts: Scripts, top: Location) -> None:
        self._scripts = scripts
        self._top = top

    def of_error(self, stack: str) -> Location:
        return next(iter(self._scripts.frames(stack)), self._top)

    def of_call(self, call: dict[str, str] | None, made: dict[str, Any]) -> Location:
        """Where a macro or a loop makes a record, the line that has its own values is better."""
        frames = self._scripts.frames(call["stack"]) if call else []
        if not call or not frames:
            return self._top
        start = self._start_of(call["name"], frames[0])
        lines = range(start.line or 1, (frames[0].line or 1) + 1)
        values = [made.get("target"), made.get("name")]
        own = [value for value in values if isinstance(value, str) and value not in ("", "@")]
        written = [v for v in own if any(self._has(Location(start.file, n), v) for n in lines)]
        if written == own or call["name"].endswith("_BUILDER"):
            return start
        callers = (at for at in frames[1:] if any(self._has(at, value) for value in own))
        in_data = None if made.get("name") in (*written, "@") else self._in_data(own)
        return next(callers, None) or in_data or start

    def _has(self, at: Location, value: str) -> bool:
        line = self._scripts.line(at)
        return f'"{value}"' in line or f"'{value}'" in line

    def _start_of(self, name: str, within: Location) -> Location:
        """The engine gives the line of one of the call's arguments."""
        lines, last = self._scripts.texts[within.file], within.line or 1
        depth = 0
        for number in range(last, max(last - LONGEST_CALL, 0), -1):
            code = _NOT_CODE.sub("", lines[number - 1][:LONGEST_LINE])
            if number < last:
                depth += code.count("(") - code.count(")")
            if (number == last or depth > 0) and re.search(rf"\b{name}\s*\(", code):
                return Location(within.file, number)
        return within

    def _in_data(self, values: list[str]) -> Location | None:
        """In a file named as the record, or where the values stand close together."""
        places = [self._strings.get(value, []) for value in values]
        if own_file := self._files_by_stem.get(values[-1]):
            return next((at for at in places[0] if at.file == own_file), Location(own_file, 1))
        if not any(places):
            return None
        rarest, *others = sorted(filter(None, places), key=len)
        if len(rarest) == 1:
            return rarest[0]
        close = (
            at
            for at in rarest[:MOST_CANDIDATES]
            if any(_is_near(at, other) for each in others for other in each[:MOST_NEIGHBOURS])
        )
        return next(close, None)

    @cached_property
    def _strings(self) -> dict[str, list[Location]]:
        found = defaultdict(list)
        data = {path: text.split("\n") for path, text in self._scripts.data.items()}
        for path, lines in (self._scripts.texts | data).items():
            for number, line in enumerate(lines, 1):
                for double, single in _STRING.findall(line[:LONGEST_LINE]):
                    found[double or single].append(Location(path, number))
        return found

    @cached_property
    def _files_by_stem(self) -> dict[str, str]:
        return {posixpath.splitext(posixpath.basename(p))[0]: p for p in self._scripts.data}


def _is_near(one: Location, other: Location) -> bool:
    return one.file == other.file and abs((one.line or 0) - (other.line or 0)) <= NEAR
