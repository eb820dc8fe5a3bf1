"""Putting a zone together from the records that a program declares."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from zonegate.formats.master.fields import BadField, read_name, read_number
from zonegate.formats.master.rdata import read_data
from zonegate.formats.words import ascii_name, is_an_address
from zonegate.model.edits import Edit, Part, Reword, Slot
from zonegate.model.loading import Flaw, Gravity
from zonegate.model.names import ROOT, Name, absolute
from zonegate.model.records import ADDRESS_TYPES, PROVIDER, UNKNOWN, Location, Record
from zonegate.model.zone_file import RelativeName, ZoneFile, ignored_tags

Ignores = Mapping[Location, list[str]]
PROXIED_TYPES = (*ADDRESS_TYPES, "CNAME")

_COMMENT = re.compile(r"(?:#|//|/\*)[^\"\n]*zonegate:.*")
_WORD = re.compile(r'''"(?:[^"\\]|\\.)*+"|[^\s"]++(?:(?<==)"[^"]*+")?|"''')


def ignore_comments(texts: Mapping[str, str]) -> dict[Location, list[str]]:
    return {
        Location(path, number): tags
        for path, text in texts.items()
        if "zonegate:" in text
        for number, line in enumerate(text.split("\n"), 1)
        if (comment := _COMMENT.search(line[-2000:])) and (tags := ignored_tags(comment[0]))
    }


def words_of(data: str) -> list[str]:
    """Of data that is spelt as in a zone file."""
    words = _WORD.findall(data)
    if '"' in words:
        raise BadField("a quote is not closed; add the other one, or remove it")
    return [word if word.isascii() or word[0] != '"' else _escaped(word) for word in words]


def _escaped(word: str) -> str:
    return "".join(chr(o) if o < 128 else f"\\{o}" for o in word.encode(errors="replace"))


def name_of(written: str, origin: Name = ROOT) -> Name:
    return read_name(ascii_name(written).replace(" ", "\\032"), origin)


class Builder:
    """Its methods that add a record raise BadField."""

    def __init__(self, file: ZoneFile) -> None:
        self.file = file
        self._proxied: set[Name] = set()

    @contextmanager
    def noting_faults(
        self, owner: Name, rdtype: str, at: Location, gravity: Gravity
    ) -> Iterator[None]:
        """A record that cannot be read does not keep the others from being judged."""
        try:
            yield
        except BadField as error:
            self.file.flaws.append(
                Flaw(gravity, at, owner, str(error), None, error.mend, error.word)
            )
            self.note_unknown(owner, rdtype)

    def note(
        self, gravity: Gravity, at: Location, owner: Name, problem: str, mend: Edit | None = None
    ) -> None:
        self.file.flaws.append(Flaw(gravity, at, owner, problem, mend=mend))

    def add(
        self,
        owner: Name,
        rdtype: str,
        ttl: object,
        words: Sequence[str],
        at: Location,
        origin: Name,
    ) -> Record:
        if "" in words:
            raise BadField(f"a value of the {rdtype} record is empty; fill it in")
        words = [word if word[0] == '"' else ascii_name(word) for word in words]
        return self._keep(Record(owner, rdtype, _ttl(ttl), read_data(rdtype, words, origin), at))

    def add_own(self, owner: Name, rdtype: str, ttl: object, text: str, at: Location) -> Record:
        """A record that only the provider understands."""
        return self._keep(Record(owner, rdtype, _ttl(ttl), text, at, rdclass=PROVIDER))

    def add_alias(
        self, owner: Name, rdtype: str, ttl: object, target: Name, at: Location
    ) -> Record:
        """The provider answers for this type with what the target has."""
        if rdtype not in ADDRESS_TYPES:
            self.note_unknown(owner, rdtype)
        return self.add_own(owner, f"{rdtype}/ALIAS", ttl, absolute(target), at)

    def add_unknown(self, owner: Name, rdtype: str, ttl: object, origin: str, at: Location) -> None:
        """`origin` says where its data will come from."""
        self.add_own(owner, f"{rdtype}/{UNKNOWN}", ttl, f"({origin})", at)
        self.note_unknown(owner, rdtype)

    def _keep(self, record: Record) -> Record:
        if "\\032" in record.name and "._" not in record.name and record.location:
            self.note(
                Gravity.DOUBTFUL, record.location, record.name, "the name has a space; remove it"
            )
        self.file.records.append(record)
        return record

    def note_unknown(self, owner: Name, *types: str) -> None:
        self.file.unknown.setdefault(owner, set()).update(types)

    def note_varying(self, owner: Name, rdtype: str) -> None:
        self.file.varying.setdefault(owner, set()).add(rdtype)

    def note_proxied(self, owner: Name, rdtype: str) -> None:
        """The provider answers with addresses of its own."""
        self.note_varying(owner, rdtype)
        self._proxied.add(owner)

    def note_dotless(
        self,
        written: str,
        origin: Name,
        record: Record,
        *,
        is_certain: bool,
        is_literal: bool = True,
    ) -> None:
        """A target that is written without its final dot."""
        at = record.location or self.file.first_line
        if is_an_address(written):
            return
        slot = Slot(at, Part.DATA, record.type)
        mend = Reword(slot, written, f"{written}.", is_literal) if "." in written else None
        whole = f"{written.lower()}.{origin}"
        name = RelativeName(written.lower(), whole, at, record, True, mend, is_certain)
        self.file.relative_names.append(name)

    def note_repeated_zone(
        self, written: str, record: Record, at: Location, *, is_literal: bool = True
    ) -> None:
        meant = written[: -len(self.file.name) - 1] or "@"
        mend = Reword(Slot(at, Part.OWNER, record.type), written, meant, is_literal)
        name = RelativeName(written.lower(), record.name, at, record, mend=mend, is_certain=True)
        self.file.relative_names.append(name)

    def finish(self, ignores: Ignores) -> ZoneFile:
        file = self.file
        file.leave_top_unknown()
        hosts: dict[Name, int] = dict.fromkeys(self._proxied, 0)
        for record in file.records:
            if record.name in hosts and (record.routed_type or record.type) in PROXIED_TYPES:
                hosts[record.name] += 1
        # A proxied CNAME is served as addresses, beside which other types may stand.
        file.may_clash.update(name for name, count in hosts.items() if count == 1)
        if ignores:
            places = [*(r.location for r in file.records), *(f.location for f in file.flaws)]
            lines = {file.first_line, *places}
            file.ignores = {at: tags for at, tags in ignores.items() if at in lines}
        return file


def _ttl(ttl: object) -> int:
    return read_number(str(ttl), "TTL", 2**31 - 1)
