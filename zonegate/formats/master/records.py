"""From an entry to its record, with the server's rules for what a record leaves out."""

import re

from zonegate.formats.master import diagnosis, exports, mends
from zonegate.formats.master.dialects import Dialect
from zonegate.formats.master.entries import Entry, unquoted
from zonegate.formats.master.fields import BadField, quote, read_name, read_seconds, read_type
from zonegate.formats.master.rdata import NAME_FIELDS, read_data, split_long_text
from zonegate.formats.master.text import Text
from zonegate.model.classes import dataclass
from zonegate.model.edits import Part, Reword, Slot
from zonegate.model.loading import Defect, Flaw, Gravity
from zonegate.model.names import ROOT, Name
from zonegate.model.records import PROVIDER, Location, Record
from zonegate.model.zone_file import FalseComment, RelativeName, Remark, ZoneFile

_CLASSES = {"IN": True, "CLASS1": True, "CH": False, "CHAOS": False, "HS": False}
_NEEDS_NO_ESCAPE = re.compile(r"@|(?:[\w*/.-]|\\.)+", re.ASCII).fullmatch


@dataclass
class Scope:
    """What an included file inherits, and does not hand back."""

    path: str
    text: Text
    first_origin: Name
    origin: Name
    owner: Name | None = None
    chain: tuple[str, ...] = ()  # the files that include this one
    owner_giver: Record | None = None  # the last record that named its owner


class BadData(BadField):
    """A fault in the data of a record whose owner and type are clear."""

    def __init__(self, error: BadField, owner: Name, rdtype: str) -> None:
        defect = Defect.BAD_DATA if error.defect is Defect.SYNTAX else error.defect
        super().__init__(str(error), error.word, defect)
        self.owner, self.rdtype = owner, rdtype


class Records:
    """Adds them to the file. Its methods raise BadField."""

    def __init__(self, file: ZoneFile, dialect: Dialect, provider_types: tuple[str, ...]) -> None:
        self._file = file
        self._dialect = dialect
        self.own_types = {*dialect.own_types, *provider_types}
        self.default_ttl = dialect.default_ttl
        self.written: list[Record] = []  # for check-names; none that $GENERATE made
        self.last_ttl: int | None = None
        self._heads: dict[tuple[str, ...], tuple[int | None, str, int]] = {}

    def read(self, entry: Entry, scope: Scope, location: Location) -> None:
        words = entry.words
        owner = scope.owner
        if not entry.is_indented:
            owner = read_name(words[0], scope.origin)
            if words[0][0] not in "#<=>|" or len(words) > 2:
                scope.owner = owner
        elif owner is None:
            scope.owner = owner = self._file.name
            if self._dialect.needs_first_owner:
                raise BadField("the first record has no name; start its line with @ or a name")
        # Most records differ only in their first and last words, so the rest is read once.
        fields = words if entry.is_indented else words[1:]
        if (head := self._heads.get(key := tuple(fields[:-1]))) is None:
            ttl, rdtype, data = self.head(fields)
            head = ttl, rdtype, len(fields) - len(data)
            if data and len(self._heads) < 1000:
                self._heads[key] = head
        ttl, rdtype, size = head
        record = self.add(owner, rdtype, ttl, fields[size:], scope, location)
        self.written.append(record)
        if not entry.is_indented:
            scope.owner_giver = record
        elif scope.owner_giver:
            self._file.owner_givers[record] = scope.owner_giver
        if not entry.is_indented and "." in words[0]:
            self.note_relative(words[0], scope, location, record)
        is_suspect = owner[0] in "#/" or (rdtype == "TXT" and len(fields) > size + 1)
        if is_suspect and (word := diagnosis.false_comment(words)):
            mend = mends.for_false_comment(entry, scope.text)
            self._file.false_comments.append(FalseComment(record, word, mend))
        if rdtype == "SOA" and record.name == self._file.name and fields[size] != "\\#":
            self._note_serial(entry, scope)
        if not self._dialect.knows(rdtype) and rdtype not in self.own_types:
            self._require_generic_form(record, fields[size - 1], location)
        if self._dialect.needs_escapes:
            self._require_escapes(entry, record, fields[size:], location)
        if not entry.is_spaced and self._dialect.needs_spaces:
            self._refuse(record, location, "needs a space after each quoted text; add it")
        if entry.comment and self._dialect.is_export and exports.is_routed(entry):
            self._file.may_clash.add(owner)
            self._file.varying.setdefault(owner, set()).add(rdtype)

    def _note_serial(self, soa: Entry, scope: Scope) -> None:
        """Four timers follow it."""
        line = soa.lines[-5] if soa.lines else soa.line
        written = Remark(scope.text.location(line), soa.words[-5])
        self._file.written_serial = self._file.written_serial or written

    def head(self, words: list[str]) -> tuple[int | None, str, list[str]]:
        """The TTL, the type and the data. The TTL and the class may come in either order."""
        ttl, has_class = None, False
        for position, word in enumerate(words, 1):
            if ttl is None and word[0].isdigit():
                ttl = self._ttl(word)
            elif not has_class and (is_internet := _CLASSES.get(word.upper())) is not None:
                if not is_internet:
                    raise BadField(f"the class {word} does not belong here; write IN", word)
                has_class = True
            else:
                is_own = word.upper() in self.own_types
                return ttl, word.upper() if is_own else read_type(word), words[position:]
        raise BadField("the record has no type and no data; write NAME [TTL] [IN] TYPE DATA")

    def _ttl(self, word: str) -> int:
        if "." in word or ":" in word:
            raise BadField(f"the type is missing before {quote(word)}; add it", word)
        seconds = read_seconds(word)
        if not self._dialect.takes_mixed_units and not word[:-1].isdigit() and len(word) > 1:
            server = self._dialect.loader.name
            raise BadField(f"{server} takes only one unit in a TTL; write {seconds}", word)
        return usable(seconds)

    def add(
        self,
        owner: Name,
        rdtype: str,
        ttl: int | None,
        data: list[str],
        scope: Scope,
        location: Location,
    ) -> Record:
        if ttl is not None:
            self.last_ttl = ttl
        elif (ttl := self.default_ttl) is None:
            ttl = self.last_ttl
        is_own = rdtype in self.own_types
        try:
            data = self._as_bind_would_have_it(rdtype, data)
            text = self._own_data(rdtype, data) if is_own else read_data(rdtype, data, scope.origin)
        except BadField as error:
            raise BadData(error, owner, rdtype) from None
        if ttl is None:
            ttl = self.default_ttl = usable(int(text.split()[-1])) if rdtype == "SOA" else 0
            if rdtype != "SOA" and not self._file.errors:
                raise BadField("no TTL is known for this record; put `$TTL 1h` at the top")
        record = Record(owner, rdtype, ttl, text, location, PROVIDER if is_own else "IN")
        self._file.records.append(record)
        if not is_own and data[0] != "\\#":
            for field in NAME_FIELDS.get(rdtype, ()):
                self.note_relative(data[field], scope, location, record, is_target=True)
        return record

    def _as_bind_would_have_it(self, rdtype: str, data: list[str]) -> list[str]:
        dialect = self._dialect
        if rdtype in ("TXT", "SPF") and dialect.splits_long_text:
            return split_long_text(data)
        if rdtype == "SOA" and dialect.takes_long_serials and len(data) == 7:
            serial = data[2]
            if serial.isdigit() and len(serial) < 20 and int(serial) >= 2**32:
                self._file.has_placeholder_serial = True  # it wraps, so that none is the higher
                data = [*data[:2], str(int(serial) % 2**32), *data[3:]]
        if rdtype in NAME_FIELDS and dialect.takes_quoted_targets:
            names = NAME_FIELDS[rdtype]
            return [unquoted(word) or word if n in names else word for n, word in enumerate(data)]
        return data

    def _own_data(self, rdtype: str, data: list[str]) -> str:
        if not data:
            raise BadField(f"the {rdtype} record has no data; add it")
        return " ".join(data)

    def _require_generic_form(self, record: Record, type_word: str, location: Location) -> None:
        if not type_word.upper().startswith("TYPE"):
            mend = "remove the record, or write it as `TYPEn \\# LENGTH HEX`"
            self._refuse(record, location, f"does not know the type {record.type}; {mend}")

    def _require_escapes(
        self, entry: Entry, record: Record, data: list[str], location: Location
    ) -> None:
        names = [] if entry.is_indented else [entry.words[0]]
        names += [data[field] for field in NAME_FIELDS.get(record.type, ()) if data[0] != "\\#"]
        odd = next((name for name in names if not _NEEDS_NO_ESCAPE(name)), None)
        if odd or not entry.is_ascii:
            what = f"the signs in the name {quote(odd)}" if odd else "characters outside ASCII"
            mend = "remove them, or write each octet as \\DDD"
            self._refuse(record, location, f"does not take {what}; {mend}")

    def _refuse(self, record: Record, location: Location, reason: str) -> None:
        problem = f"{self._dialect.loader.name} {reason}"
        self._file.flaws.append(Flaw(Gravity.REFUSED, location, record.name, problem))

    def note_relative(
        self,
        word: str,
        scope: Scope,
        location: Location,
        record: Record | None,
        *,
        is_target: bool = False,
    ) -> None:
        is_pointer = is_target and record is not None and record.type == "PTR"
        if word[-1] not in ".@" and scope.origin != ROOT and ("." in word or is_pointer):
            written = word.lower()
            if len(written.rpartition(".")[2]) > 1 or is_pointer:  # not a digit of an address
                name = read_name(word, scope.origin)
                can_mend = "." in word and "\\" not in word and scope.text.spells(word, location)
                slot = Slot(location, Part.OWNER if record and not is_target else Part.DATA)
                mend = Reword(slot, word, f"{word}.") if can_mend else None
                self._file.relative_names.append(
                    RelativeName(written, name, location, record, is_target, mend)
                )


def usable(ttl: int) -> int:
    """RFC 2181, section 8: a TTL with the highest bit set counts as zero."""
    return ttl if ttl < 2**31 else 0
