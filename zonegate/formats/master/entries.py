"""From a file's text to its entries: the words of one record or directive."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

LONGEST_ENTRY = 2000  # lines
LARGEST_ENTRY = 2**19  # characters

_TOO_LARGE = f"the record is longer than the limit of {LARGEST_ENTRY} characters; shorten it"
_NOT_PLAIN = re.compile(r"[^\t !#-'*-\[\]-~]")
_PLAIN_WITH_QUOTES = re.compile(
    r'([\w.*@ \t-]*+)("[ !#-\[\]-~]*+")', re.ASCII
).fullmatch  # most TXT
TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|(?:[^ \t"();\\]|\\.)++|;.*|[()"\\]', re.DOTALL)
_UNSPACED = re.compile(r'(?:(?:[^";\\]|\\.)*+"(?:[^"\\]|\\.)*+")+?[^ \t();]').match
_NOT_ASCII = re.compile(r"\\(?![ -~])(.)|\\.|([^ -~])", re.DOTALL)


class Entry(NamedTuple):
    line: int
    is_indented: bool
    words: list[str]  # ASCII, with other octets as \DDD; a quoted word keeps its quotes
    comment: str = ""
    lines: list[int] | None = None  # of each word, if they may differ
    error: str = ""  # the last of `lines` is then its line
    # As it was written:
    is_ascii: bool = True
    is_spaced: bool = True  # no word touches the quoted text before it

    def without(self, place: int) -> "Entry":
        lines = self.lines and [*self.lines[:place], *self.lines[place + 1 :]]
        return self._replace(words=[*self.words[:place], *self.words[place + 1 :]], lines=lines)


# Deals with some of these lines, from this place on, and returns the place of the first other.
ShortCut = Callable[[list[str], int], int]


def entries(text: str, short_cut: ShortCut = lambda lines, place: place) -> Iterator[Entry]:
    """`text` holds one character for each octet."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    number = 0  # of the last line that is done
    while (number := short_cut(lines, number) + 1) <= len(lines):
        line = lines[number - 1]
        data, _, comment = line.partition(";")
        if len(data) > LARGEST_ENTRY:
            yield Entry(number, False, [], error=_TOO_LARGE)
        elif quoted := '"' in data and _PLAIN_WITH_QUOTES(line):
            yield Entry(number, line[0] in " \t", [*quoted[1].split(), quoted[2]])
        elif _NOT_PLAIN.search(data):
            entry, number = _scan(lines, number)
            if entry.words or entry.error:
                yield entry
        elif words := data.split():
            yield Entry(number, line[0] in " \t", words, comment)


def _scan(lines: list[str], first: int) -> tuple[Entry, int]:
    """The entry that starts on this line, and its last line."""
    words: list[str] = []
    places: list[int] = []
    comments = []
    depth = size = 0
    is_ascii = is_spaced = True
    is_indented = lines[first - 1][0] in " \t"

    def failed(line: int, error: str) -> tuple[Entry, int]:
        last = line  # go on after the lines that look like the rest of this record
        while depth > 0 and last < len(lines) and ")" not in lines[last - 1]:
            if lines[last][:1] not in " \t)":
                break
            last += 1
        return Entry(first, is_indented, words, "", [*places, line], error), last

    for number in range(first, min(first + LONGEST_ENTRY, len(lines)) + 1):
        if (size := size + len(lines[number - 1])) > LARGEST_ENTRY:
            if not depth:
                return failed(first, _TOO_LARGE)
            break
        is_spaced &= not _UNSPACED(lines[number - 1])
        for token in TOKEN.findall(lines[number - 1]):
            if token in "()":
                depth += 1 if token == "(" else -1
                if depth < 0:
                    return failed(number, "this ) closes no (; remove it, or add the (")
            elif token == '"':
                return failed(number, 'a quoted text does not end on its line; add the closing "')
            elif token == "\\":
                return failed(number, "a \\ cannot continue a line; put the record in ( )")
            elif token[0] == ";":
                comments.append(token)
            else:
                words.append(in_ascii(token))
                places.append(number)
                is_ascii &= token.isascii()
        if not depth:
            entry = Entry(first, is_indented, words, " ".join(comments), places)
            return entry._replace(is_ascii=is_ascii, is_spaced=is_spaced), number
    return failed(first, "this ( is never closed; add a ) after the record's last value")


def in_ascii(token: str) -> str:
    """`token` holds one character for each octet."""
    return _NOT_ASCII.sub(_spell_out, token)


def _spell_out(match: re.Match[str]) -> str:
    octet = match[1] or match[2]
    return f"\\{ord(octet):03}" if octet else match[0]


def unquoted(word: str) -> str:
    return word[1:-1] if word[0] == '"' else word
