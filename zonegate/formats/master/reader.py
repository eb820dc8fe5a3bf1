"""Directives and records, with BIND's rules for what a record leaves out."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from zonegate.formats.master import generate, mends
from zonegate.formats.master.entries import Entry, entries, unquoted
from zonegate.formats.master.fields import BadField, quote, read_name, read_seconds, read_type
from zonegate.formats.master.includes import find_include
from zonegate.formats.master.rdata import NAME_FIELDS, read_data
from zonegate.formats.substitutions import substitute
from zonegate.model.errors import unknown
from zonegate.model.names import ROOT, Name
from zonegate.model.records import PROVIDER, Edit, Location, Record
from zonegate.model.settings import Source
from zonegate.model.zone_file import FalseComment, RelativeName, Remark, ZoneFile, ignored_tags
from zonegate.sources.text import to_plain
from zonegate.sources.tree import LARGEST_FILE, Tree, Unreadable

DEEPEST_INCLUDE = 16
MOST_INCLUDES = 1000
MOST_ERRORS = 500
MOST_GENERATED = 2**19

_CLASSES = {"IN": True, "CLASS1": True, "CH": False, "CHAOS": False, "HS": False}


def read_master_file(tree: Tree, source: Source) -> ZoneFile:
    return _Reader(tree, source).read_all()


def follow_includes(tree: Tree, source: Source) -> None:
    """Open the zone's files, and read no record."""
    _IncludeReader(tree, source).read_all()


class _PastLimit(Exception):
    """Ends the reading. Holds the place and the words."""


@dataclass
class _Scope:
    """What an included file inherits, and does not hand back."""

    path: str
    real_path: str
    origin: Name
    owner: Name | None = None
    chain: tuple[str, ...] = ()  # the files that include this one


class _Reader:
    def __init__(self, tree: Tree, source: Source) -> None:
        self.file = ZoneFile(source.zone, source.path)
        self._tree = tree
        self._options = source.options
        self._default_ttl: int | None = None
        self._last_ttl: int | None = None
        self._octets_left = LARGEST_FILE
        self._heads: dict[tuple[str, ...], tuple[int | None, str, int]] = {}
        self._includes = 0
        self._generated = 0
        self._seen: set[str] = set()

    def read_all(self) -> ZoneFile:
        path = self.file.path
        try:
            self.file.path = self._tree.resolve(path)
            self._read(_Scope(path, self.file.path, self.file.name))
        except Unreadable as refusal:
            self._give_up(Location(path), f"the file {refusal}; put the zone's text there")
        except _PastLimit as limit:
            self._give_up(*limit.args)
        return self.file

    def _give_up(self, location: Location, text: str) -> None:
        self.file.errors.append(Remark(location, text))
        self.file.has_holes = True
        self.file.records, self.file.relative_names = [], []

    def _entries(self, text: str) -> Iterable[Entry]:
        return entries(text)

    def _read(self, scope: _Scope) -> None:
        octets, encoding = to_plain(self._tree.read(scope.path, self._octets_left))
        if encoding:
            self.file.encodings.append(Remark(Location(scope.real_path, 1), encoding))
        text, filled_in = substitute(
            octets.decode("latin-1"), self.file.name, self._options, LARGEST_FILE
        )
        self._octets_left -= len(text)
        if scope.real_path in self._seen:
            self._count_generated(text.count("\n") + text.count("\r"), Location(scope.chain[-1]))
        self._seen.add(scope.real_path)
        for entry in self._entries(text):
            if filled_in and self._has_placeholder_serial(entry, filled_in):
                self.file.has_placeholder_serial = True
            location = Location(scope.real_path, entry.line)
            try:
                if entry.error:
                    raise BadField(entry.error)
                if entry.words[0][0] == "$" and not entry.is_indented:
                    self._directive(entry, scope, location)
                else:
                    self._record(entry, scope, location)
            except BadField as error:
                self._note_error(error, entry, scope)
            if entry.comment and (tags := ignored_tags(entry.comment)):
                self.file.ignores[location] = tags

    def _has_placeholder_serial(self, entry: Entry, filled_in: set[int]) -> bool:
        if len(entry.words) < 8 or entry.words[-8].upper() != "SOA":
            return False
        values = (new for _, new in self._options.substitutions)
        line = entry.lines[-5] if entry.lines else entry.line
        return line in filled_in and any(entry.words[-5] in value.split() for value in values)

    def _note_error(self, error: BadField, entry: Entry, scope: _Scope) -> None:
        text, word = mends.diagnose(entry) or (str(error), error.word)
        if text.startswith("unknown record type"):
            text += mends.indentation_hint(entry)
        line = entry.line
        if entry.lines and word in entry.words:
            line = entry.lines[entry.words.index(word)]
        elif entry.lines and entry.error:
            line = entry.lines[-1]
        location = Location(scope.real_path, line)
        self.file.errors.append(Remark(location, text))
        if not entry.words or (entry.words[0][0] == "$" and not entry.is_indented):
            self.file.has_holes |= entry.words[:1] != ["$TTL"]
        if entry.error and entry.words and not entry.is_indented:
            with suppress(BadField):
                scope.owner = read_name(entry.words[0], scope.origin)
        if scope.owner:
            self.file.unread_owners.add(scope.owner)
        if len(self.file.errors) >= MOST_ERRORS:
            raise _PastLimit(location, f"reading stops after {MOST_ERRORS} errors; mend those")

    def _record(self, entry: Entry, scope: _Scope, location: Location) -> None:
        words = entry.words
        owner = scope.owner
        if not entry.is_indented:
            owner = read_name(words[0], scope.origin)
            if words[0][0] not in "#<=>|" or len(words) > 2:
                scope.owner = owner
        elif owner is None:
            scope.owner = self.file.name
            raise BadField("the first record has no name; start its line with @ or a name")
        # Most records differ only in their first and last words, so the rest is read once.
        fields = words if entry.is_indented else words[1:]
        if (head := self._heads.get(key := tuple(fields[:-1]))) is None:
            ttl, rdtype, data = self._head(fields)
            head = ttl, rdtype, len(fields) - len(data)
            if data and len(self._heads) < 1000:
                self._heads[key] = head
        ttl, rdtype, size = head
        record = self._add(owner, rdtype, ttl, fields[size:], scope.origin, location)
        if not entry.is_indented and "." in words[0]:
            self._note_relative(words[0], scope.origin, location, record)
        is_suspect = owner[0] in "#/" or (rdtype == "TXT" and len(fields) > size + 1)
        if is_suspect and (word := mends.false_comment(words)):
            self.file.false_comments.append(FalseComment(record, word))

    def _head(self, words: list[str]) -> tuple[int | None, str, list[str]]:
        """The TTL, the type and the data. The TTL and the class may come in either order."""
        ttl, has_class = None, False
        for position, word in enumerate(words, 1):
            if ttl is None and word[0].isdigit():
                if "." in word or ":" in word:
                    raise BadField(f"the type is missing before {quote(word)}; add it", word)
                ttl = _usable(read_seconds(word))
            elif not has_class and (is_internet := _CLASSES.get(word.upper())) is not None:
                if not is_internet:
                    raise BadField(f"the class {word} does not belong here; write IN", word)
                has_class = True
            else:
                is_own = word.upper() in self._options.provider_types
                return ttl, word.upper() if is_own else read_type(word), words[position:]
        raise BadField("the record has no type and no data; write NAME [TTL] [IN] TYPE DATA")

    def _add(
        self,
        owner: Name,
        rdtype: str,
        ttl: int | None,
        data: list[str],
        origin: Name,
        location: Location,
    ) -> Record:
        if ttl is not None:
            self._last_ttl = ttl
        elif (ttl := self._default_ttl) is None:
            ttl = self._last_ttl
        is_own = rdtype in self._options.provider_types
        text = " ".join(data) if is_own else read_data(rdtype, data, origin)
        if ttl is None:
            ttl = self._default_ttl = _usable(int(text.split()[-1])) if rdtype == "SOA" else 0
            if rdtype != "SOA" and not self.file.errors:
                raise BadField("no TTL is known for this record; put `$TTL 1h` at the top")
        record = Record(owner, rdtype, ttl, text, location, None, PROVIDER if is_own else "IN")
        self.file.records.append(record)
        if rdtype in NAME_FIELDS and data[0] != "\\#":
            for field in NAME_FIELDS[rdtype]:
                self._note_relative(data[field], origin, location, record, is_target=True)
        return record

    def _note_relative(
        self,
        word: str,
        origin: Name,
        location: Location,
        record: Record | None,
        *,
        is_target: bool = False,
    ) -> None:
        is_pointer = is_target and record is not None and record.type == "PTR"
        if word[-1] not in ".@" and origin != ROOT and ("." in word or is_pointer):
            written = word.lower()
            if len(written.rpartition(".")[2]) > 1 or is_pointer:  # not a digit of an address
                name = read_name(word, origin)
                mend = Edit(location, word, f"{word}.") if "." in word else None
                self.file.relative_names.append(
                    RelativeName(written, name, location, record, is_target, mend)
                )

    def _directive(self, entry: Entry, scope: _Scope, location: Location) -> None:
        name, *words = entry.words
        directives = {
            "$ORIGIN": (self._origin, (1,), "$ORIGIN example.org."),
            "$TTL": (self._ttl, (1,), "$TTL 1h"),
            "$INCLUDE": (self._include, (1, 2), "$INCLUDE common.inc"),
            "$GENERATE": (self._generate, (4, 5, 6), '$GENERATE 1-9 host$ MX "10 mail$"'),
            "$DATE": (lambda *_: None, (1,), "$DATE 20270101000000"),  # from BIND's cache dumps
        }
        if name.upper() not in directives:
            raise BadField(unknown("directive", name, list(directives)[:-1]))
        obey, counts, example = directives[name.upper()]
        if len(words) not in counts:
            fault = "too much" if len(words) > counts[-1] else "too little"
            raise BadField(f"{fault} follows {name}; write it like `{example}`")
        obey(words, scope, location)

    def _origin(self, words: list[str], scope: _Scope, location: Location) -> None:
        self._note_relative(words[0], scope.origin, location, None)
        scope.origin = read_name(words[0], scope.origin)

    def _ttl(self, words: list[str], scope: _Scope, location: Location) -> None:
        self._default_ttl = _usable(read_seconds(words[0]))

    def _include(self, words: list[str], scope: _Scope, location: Location) -> None:
        origin = scope.origin
        if len(words) == 2:
            origin = read_name(words[1], origin)
            self._note_relative(words[1], scope.origin, location, None)
        chain = (*scope.chain, scope.real_path)
        self._includes += 1
        if len(chain) > DEEPEST_INCLUDE or self._includes > MOST_INCLUDES:
            limits = f"{DEEPEST_INCLUDE} levels and {MOST_INCLUDES} files"
            raise _PastLimit(location, f"the includes go past the limit of {limits}; use fewer")
        try:
            path = find_include(self._tree, words[0], scope.path, self._options)
            if (real_path := self._tree.resolve(path)) in chain:
                raise BadField(f"{real_path} includes itself; remove this line")
            self._read(_Scope(path, real_path, origin, scope.owner, chain))
        except Unreadable as refusal:
            raise BadField(
                f"the included file {quote(unquoted(words[0]))} {refusal}; commit or build it "
                "beside this file, or name its folder as `include_dir` in the policy"
            ) from None

    def _count_generated(self, records: int, location: Location) -> None:
        self._generated += records
        if self._generated > MOST_GENERATED:
            text = f"$GENERATE and repeated includes make more than the limit of {MOST_GENERATED}"
            raise _PastLimit(location, f"{text} records; make fewer")

    def _generate(self, words: list[str], scope: _Scope, location: Location) -> None:
        numbers = generate.read_range(words[0])
        ttl, rdtype, rest = self._head(words[2:])
        if len(rest) != 1:
            raise BadField("$GENERATE takes its data as one word; put quotes around it")
        self._count_generated(len(numbers), location)
        owner = generate.template(words[1])
        data = generate.template(unquoted(rest[0]).replace('\\"', '"'))
        names, noted = self.file.relative_names, len(self.file.relative_names)
        for number in numbers:
            made = next(entries(data(number)), Entry(1, False, []))
            if made.error:
                raise BadField(made.error)
            name = read_name(word := owner(number), scope.origin)
            record = self._add(name, rdtype, ttl, made.words, scope.origin, location)
            self._note_relative(word, scope.origin, location, record)
        names[noted:] = [name._replace(mend=None) for name in names[noted:]]  # not in the text


class _IncludeReader(_Reader):
    def _entries(self, text: str) -> Iterable[Entry]:
        found = entries(text) if "$include" in text.lower() else ()
        return [entry for entry in found if entry.words and entry.words[0].upper() == "$INCLUDE"]


def _usable(ttl: int) -> int:
    """RFC 2181, section 8: a TTL with the highest bit set counts as zero."""
    return ttl if ttl < 2**31 else 0
