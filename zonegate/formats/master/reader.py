"""A zone's files, entry by entry: the directives, the includes, and what cannot be read."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import field
from fnmatch import fnmatchcase
from functools import partial

from zonegate.formats.jinja.rendering import UNKNOWN_VALUE, BadTemplate, lack_of
from zonegate.formats.master import diagnosis, exports, gdnsd, generate, mends
from zonegate.formats.master.check_names import bad_names, gravity_of_bad_names
from zonegate.formats.master.dialects import GDNSD, dialect_of
from zonegate.formats.master.entries import Entry, entries, unquoted
from zonegate.formats.master.fields import BadField, quote, read_name, read_seconds
from zonegate.formats.master.includes import find_include
from zonegate.formats.master.plain_lines import PlainLines
from zonegate.formats.master.records import BadData, Records, Scope, usable
from zonegate.formats.master.text import read_text
from zonegate.model.classes import dataclass
from zonegate.model.errors import unknown
from zonegate.model.loading import Flaw, Gravity
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.settings import Source
from zonegate.model.zone_file import Origin, ReadError, Remark, ZoneFile, ignored_tags
from zonegate.sources.tree import LARGEST_FILE, Missing, Outside, Tree, Unreadable

DEEPEST_INCLUDE = 16
MOST_INCLUDES = 1000
MOST_ERRORS = 500
MOST_GENERATED = 2**19


@dataclass
class Lacks:
    """What a policy would have to supply."""

    includes: list[str] = field(default_factory=list)
    variables: list[str] = field(default_factory=list)


def read_master_file(tree: Tree, source: Source, later: ZoneFile | None = None) -> ZoneFile:
    return _Reader(tree, source, later).read_all()


def read_with_lacks(tree: Tree, source: Source) -> tuple[ZoneFile, Lacks]:
    reader = _Reader(tree, source)
    return reader.read_all(), reader.lacks


def follow_includes(tree: Tree, source: Source) -> Lacks:
    """Open the zone's files, and read no record."""
    reader = _IncludeReader(tree, source)
    reader.read_all()
    return reader.lacks


class _PastLimit(Exception):
    """Ends the reading. Holds the place and the words."""


class _NotKnown(BadField):
    """The server may get something sound here, which the repository does not have."""


class _Reader:
    def __init__(self, tree: Tree, source: Source, later: ZoneFile | None = None) -> None:
        self._dialect = dialect_of(source.options.server)
        self.file = ZoneFile(source.zone, source.path, loader=self._dialect.loader)
        self.file.has_semicolon_comments = True
        self.file.later_records = later.records if later else ()
        self.lacks = Lacks()
        self._tree = tree
        self._source = source
        self._records = Records(self.file, self._dialect, source.options.provider_types)
        self._plain_lines = PlainLines(self.file, self._records, later)
        self._octets_left = LARGEST_FILE
        self._includes = 0
        self._generated = 0
        self._seen: set[str] = set()
        self._stop: tuple[Location, int] | None = None  # with the number of records before it

    def read_all(self) -> ZoneFile:
        file, path = self.file, self.file.path
        try:
            file.path = self._tree.resolve(path)
            self._read(path, file.name, None, ())
        except Unreadable as refusal:
            self._give_up(Location(path), f"the file {refusal}; put the zone's text there")
        except _PastLimit as limit:
            self._give_up(*limit.args)
        if self._stop:
            self._note_unreached(*self._stop)
        if self._dialect.is_export:
            exports.hand_over(file)
        if file.name in file.unseen:
            file.leave_top_unknown()
        if self._dialect is GDNSD:
            file.flaws += gdnsd.clashes(file.data)
        if gravity := gravity_of_bad_names(self._tree, self._source):
            file.flaws += bad_names(self._records.written, file.name, gravity)
        return file

    def _note_unreached(self, stop: Location, count: int) -> None:
        server = self.file.loader.name
        for record in self.file.records[count:]:
            what = f"the {record.type} record with {record.text[:100]}"
            problem = f"{what} is never served, as {server} stops at a faulty line above it"
            at = record.location or stop
            self.file.flaws.append(Flaw(Gravity.UNREACHED, at, record.name, problem, stop))

    def _give_up(self, location: Location, text: str) -> None:
        self.file.errors.append(ReadError(location, text, is_refused=False))
        self.file.has_holes = True
        self.file.records, self.file.relative_names, self.file.flaws = [], [], []
        self._records.written = []

    def _entries(self, scope: Scope) -> Iterable[Entry]:
        """Those that the short cut leaves."""
        if scope.text.rendered or self._dialect is GDNSD or self._dialect.is_export:
            return entries(scope.text.content)
        return entries(scope.text.content, partial(self._plain_lines.read, scope))

    def _read(self, path: str, origin: Name, owner: Name | None, chain: tuple[str, ...]) -> None:
        try:
            text = read_text(self._tree, path, self._source, self._octets_left)
        except BadTemplate as error:
            self.file.errors.append(ReadError(error.location, str(error), is_refused=False))
            self.file.has_holes = True
            self.lacks.variables += filter(None, [error.unknown])
            return
        if text.encoding:
            self.file.encodings.append(Remark(Location(text.path, 1), text.encoding))
        self._octets_left -= len(text.content)
        if text.path in self._seen or text.rendered:
            lines = text.content.count("\n") + text.content.count("\r")
            self._count_generated(lines, Location(chain[-1] if chain else text.path))
        self._seen.add(text.path)
        scope = Scope(path, text, origin, origin, owner, chain)
        is_plain = not (text.rendered or text.substituted or self._has_own_spellings())
        for entry in self._entries(scope):
            location = text.location(entry.line)
            try:
                if entry.error:
                    raise BadField(entry.error)
                if not is_plain:
                    entry = self._spelt_out(entry, scope)
                if entry.words[0][0] == "$" and not entry.is_indented:
                    self._directive(entry, scope, location)
                else:
                    self._records.read(entry, scope, location)
            except BadField as error:
                self._note_error(error, entry, scope)
            if entry.comment and (tags := ignored_tags(entry.comment)):
                self.file.ignores[location] = tags

    def _has_own_spellings(self) -> bool:
        return self._dialect is GDNSD or "ALIAS" in self._records.own_types

    def _spelt_out(self, entry: Entry, scope: Scope) -> Entry:
        entry = self._with_known_values(entry, scope)
        if self._dialect is GDNSD:
            return gdnsd.spelt_out(entry, self.file.name, scope.first_origin)
        if "ALIAS" in self._records.own_types:
            entry = exports.without_aws_class(entry)
        return exports.spelt_out(entry, self.file.name) if self._dialect.is_export else entry

    def _with_known_values(self, entry: Entry, scope: Scope) -> Entry:
        """Only the serial may be left to the deployment."""
        words, rendered = entry.words, scope.text.rendered
        if len(words) >= 8 and words[-8].upper() == "SOA":
            line = entry.lines[-5] if entry.lines else entry.line
            if rendered and UNKNOWN_VALUE.search(words[-5]):
                words = [*words[:-5], "1", *words[-4:]]
                self.file.has_placeholder_serial = True
            elif scope.text.is_filled_in(words[-5], line):
                self.file.has_placeholder_serial = True
        if rendered:
            self._require_known(words, rendered.unknown)
        return entry._replace(words=words)

    def _require_known(self, words: list[str], unknown_names: list[str]) -> None:
        for word in words:
            value = UNKNOWN_VALUE.search(word)
            if value and int(value[1]) < len(unknown_names):
                name = unknown_names[int(value[1])]
                self.lacks.variables.append(name)
                raise _NotKnown(lack_of(name), word)

    def _note_error(self, error: BadField, entry: Entry, scope: Scope) -> None:
        is_not_known = isinstance(error, _NotKnown)
        cause = None if is_not_known else diagnosis.diagnose(entry, self._records.own_types)
        text, word = cause or (str(error), error.word)
        if text.startswith("unknown record type"):
            text = diagnosis.with_indentation_hint(text, entry)
        line = entry.line
        if entry.lines and word in entry.words:
            line = entry.lines[entry.words.index(word)]
        elif entry.lines and entry.error:
            line = entry.lines[-1]
        location = scope.text.location(line)
        mend = mends.for_error(entry, scope.text, location, error.word)
        is_loaded = isinstance(error, BadData) and error.defect not in self.file.loader.refuses
        if is_loaded and isinstance(error, BadData) and error.rdtype != "SOA":
            if error.defect in self._dialect.stops_at:
                text += f". {self.file.loader.name} stops reading the file at such a line"
                self._stop = self._stop or (location, len(self.file.records))
            self.file.flaws.append(
                Flaw(Gravity.BROKEN, location, error.owner, text, None, mend, word)
            )
            self.file.unknown.setdefault(error.owner, set()).add(error.rdtype)
            return
        is_refused = not (is_not_known or is_loaded or diagnosis.has_placeholder(entry))
        self.file.errors.append(ReadError(location, text, is_refused, word, mend))
        if not entry.words or (entry.words[0][0] == "$" and not entry.is_indented):
            self.file.has_holes |= entry.words[:1] != ["$TTL"]
        if (entry.error or is_not_known) and entry.words and not entry.is_indented:
            self.file.has_holes |= bool(UNKNOWN_VALUE.search(entry.words[0]))
            with suppress(BadField):
                scope.owner = read_name(entry.words[0], scope.origin)
        if scope.owner:
            self.file.unread_owners.add(scope.owner)
        if len(self.file.errors) >= MOST_ERRORS:
            raise _PastLimit(location, f"reading stops after {MOST_ERRORS} errors; mend those")

    def _directive(self, entry: Entry, scope: Scope, location: Location) -> None:
        name, *words = entry.words
        directives = {
            "$ORIGIN": (self._origin, (1,), "$ORIGIN example.org."),
            "$TTL": (self._ttl, (1,), "$TTL 1h"),
            "$INCLUDE": (self._include, (1, 2), "$INCLUDE common.inc"),
            "$GENERATE": (self._generate, (4, 5, 6), '$GENERATE 1-9 host$ MX "10 mail$"'),
            "$DATE": (lambda *_: None, (1,), "$DATE 20270101000000"),
        }
        if name.upper() not in directives:
            raise BadField(unknown("directive", name, list(directives)[:-1]))
        if name.upper() not in self._dialect.directives:
            mend = "write each record out" if name.upper() == "$GENERATE" else "remove the line"
            raise BadField(f"{self.file.loader.name} has no {name.upper()}; {mend}")
        obey, counts, example = directives[name.upper()]
        if len(words) not in counts:
            fault = "too much" if len(words) > counts[-1] else "too little"
            raise BadField(f"{fault} follows {name}; write it like `{example}`")
        obey(words, scope, location)

    def _origin(self, words: list[str], scope: Scope, location: Location) -> None:
        scope.origin = self._new_origin(words[0], scope, location)
        self._note_origin(scope.origin, location)

    def _note_origin(self, origin: Name, location: Location) -> None:
        self.file.origins.append(Origin(origin, len(self.file.records), location))

    def _new_origin(self, word: str, scope: Scope, location: Location) -> Name:
        if not word.endswith(".") and self._dialect.needs_absolute_origin:
            text = f"{self.file.loader.name} needs the whole name as an origin, with its final dot"
            raise BadField(f"{text}; write it like `{scope.origin}.`", word)
        if not word.endswith(".") and self._dialect.takes_origin_as_absolute:
            word += "."
        self._records.note_relative(word, scope, location, None)
        return read_name(word, scope.origin)

    def _ttl(self, words: list[str], scope: Scope, location: Location) -> None:
        self._records.default_ttl = usable(read_seconds(words[0]))

    def _include(self, words: list[str], scope: Scope, location: Location) -> None:
        origin = self._new_origin(words[1], scope, location) if words[1:] else scope.origin
        if words[0][0] == '"' and not self._dialect.takes_quoted_paths:
            raise BadField(f"{self.file.loader.name} takes no quotes around a path; remove them")
        chain = (*scope.chain, scope.text.path)
        self._includes += 1
        if len(chain) > DEEPEST_INCLUDE or self._includes > MOST_INCLUDES:
            limits = f"{DEEPEST_INCLUDE} levels and {MOST_INCLUDES} files"
            raise _PastLimit(location, f"the includes go past the limit of {limits}; use fewer")
        try:
            path = find_include(self._tree, words[0], scope.path, self._source.options)
            if (real_path := self._tree.resolve(path)) in chain:
                raise BadField(f"{real_path} includes itself; remove this line")
            self._note_origin(origin, location)
            self._read(path, origin, scope.owner, chain)
            self._note_origin(scope.origin, location)
        except Unreadable as refusal:
            self._do_without(unquoted(words[0]), origin, refusal)

    def _do_without(self, written: str, origin: Name, refusal: Unreadable) -> None:
        if isinstance(refusal, Missing | Outside):
            if any(fnmatchcase(written, each) for each in self._source.options.external_includes):
                self.file.unseen.add(origin)
                self.file.not_followed.append(
                    "the zone has `external_includes`, which are not read"
                )
                return
            self.lacks.includes.append(written)
        raise _NotKnown(
            f"the included file {quote(written)} {refusal}; commit or build it beside this file, "
            "or name its folder as `include_dir` in the policy. If only the server has it, list it "
            "under `external_includes`"
        )

    def _count_generated(self, records: int, location: Location) -> None:
        self._generated += records
        if self._generated > MOST_GENERATED:
            text = "$GENERATE, loops and repeated includes make more than the limit of"
            raise _PastLimit(location, f"{text} {MOST_GENERATED} records; make fewer")

    def _generate(self, words: list[str], scope: Scope, location: Location) -> None:
        numbers = generate.read_range(words[0])
        ttl, rdtype, rest = self._records.head(words[2:])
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
            record = self._records.add(name, rdtype, ttl, made.words, scope, location)
            self._records.note_relative(word, scope, location, record)
        names[noted:] = [name._replace(mend=None) for name in names[noted:]]  # not in the text


class _IncludeReader(_Reader):
    def _entries(self, scope: Scope) -> Iterable[Entry]:
        text = scope.text.content
        found = entries(text) if re.search(r"\$(?i:include)", text) else ()
        return [entry for entry in found if entry.words and entry.words[0].upper() == "$INCLUDE"]
