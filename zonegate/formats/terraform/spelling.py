"""Each provider's rules for names, final dots and texts."""

import re

from zonegate.formats.master.entries import unquoted
from zonegate.formats.master.fields import BadField, quote
from zonegate.formats.master.rdata import EXAMPLES, NAME_FIELDS, split_long_text
from zonegate.formats.programs.building import PROXIED_TYPES, Builder, name_of, words_of
from zonegate.formats.terraform.declared import Datum, RecordSet
from zonegate.formats.terraform.mends import between_quotes
from zonegate.formats.terraform.providers import Names, Provider, Targets, Texts
from zonegate.formats.words import as_strings
from zonegate.model.edits import IN_CURLY_QUOTES, Part, Reword, Slot
from zonegate.model.errors import unknown
from zonegate.model.loading import Gravity
from zonegate.model.names import ROOT, Name, absolute, is_within
from zonegate.model.records import FLATTENED_TYPES, Record, is_standard

AUTOMATIC_TTLS = ("", "0", "1")
ADD_QUOTES = r"put `\"` at its start and its end"

_ALL_QUOTED = re.compile(r'\s*+(?:"(?:[^"\\]|\\.)*+"\s*+)++').fullmatch
_ENDS_LIKE_A_DOMAIN = re.compile(r"\..+\.(com|edu|gov|net|org)$").search
_OCTAL = re.compile(r"\\(?:([0-3][0-7]{2})|.)")
_ESCAPE = re.compile(r"\\(\d{3}|.)")


class Spelling:
    def __init__(self, builder: Builder, provider: Provider, zone_ttl: str) -> None:
        self._builder = builder
        self._provider = provider
        self._zone = builder.file.name
        self._ttl = zone_ttl or str(provider.ttl)

    def add(self, record_set: RecordSet) -> Name | None:
        """Its owner, if that can be read."""
        builder, rdtype = self._builder, record_set.type
        try:
            owner = self._owner(record_set)
            _require_known(rdtype)
        except BadField as error:
            builder.note(Gravity.BROKEN, record_set.at, self._zone, str(error), error.mend)
            return None
        if not record_set.data:
            with builder.noting_faults(owner, rdtype, record_set.at, Gravity.BROKEN):
                raise BadField("the record lacks its value, or a part of it; add it")
        for datum in record_set.data:
            with builder.noting_faults(owner, rdtype, datum.at, Gravity.BROKEN):
                record = self._record(owner, rdtype, record_set, datum)
                is_relative = self._provider.names is Names.RELATIVE
                if record and is_relative and is_within(record_set.name.lower(), self._zone):
                    builder.note_repeated_zone(
                        record_set.name,
                        record,
                        record_set.at,
                        is_literal=record_set.has_literal_name,
                    )
        self._note_how_it_is_served(owner, record_set)
        return owner

    def _owner(self, record_set: RecordSet) -> Name:
        written, rule, zone = record_set.name, self._provider.names, self._zone
        if written == "@" and rule is Names.EITHER_WITHOUT_AT:
            raise BadField(
                f'{self._provider.title} takes @ for a part of a name; write "" or {zone}'
            )
        if rule is Names.WHOLE and not written.endswith("."):
            whole = (
                written if is_within(written.lower(), zone) else f"{written}.{zone}".lstrip("@.")
            )
            is_certain = record_set.has_literal_name and whole == written
            raise BadField(
                f"the name {quote(written)} is not whole, with a final dot; write `{whole}.`",
                mend=Reword(Slot(record_set.at, Part.OWNER), written, f"{whole}.", is_certain),
            )
        if written in ("", "@"):
            return zone
        whole = name_of(written)
        has_dot = written.endswith(".")
        if is_within(whole, zone) and (rule is not Names.RELATIVE or has_dot):
            return whole
        if rule is Names.WHOLE or (rule is Names.EITHER_WITHOUT_AT and whole.endswith(zone)):
            raise BadField(f"the name {quote(written)} is outside the zone; mend it, or its zone")
        owner = name_of(written.removesuffix("."), zone)
        looks_whole = (has_dot and "." in whole) or _ENDS_LIKE_A_DOMAIN(whole)
        if looks_whole and not is_within(whole, zone):
            problem = f"the name {quote(written)} is outside the zone, so the zone's name is added"
            self._builder.note(
                Gravity.DOUBTFUL, record_set.at, owner, f"{problem}; mend it, or its zone"
            )
        return owner

    def _record(
        self, owner: Name, rdtype: str, record_set: RecordSet, datum: Datum
    ) -> Record | None:
        builder, text, at = self._builder, datum.text, datum.at
        is_automatic = record_set.ttl in AUTOMATIC_TTLS or record_set.is_proxied
        ttl = self._ttl if is_automatic else record_set.ttl
        is_flattened = (owner, rdtype) == (self._zone, "CNAME") and self._provider.flattens_top
        if text is None:
            builder.add_unknown(owner, "A" if is_flattened else rdtype, ttl, datum.origin, at)
            return None
        if record_set.is_alias:
            return builder.add_alias(owner, rdtype, ttl, name_of(text), at)
        if rdtype in FLATTENED_TYPES or is_flattened:
            return builder.add_own(owner, "ALIAS", ttl, absolute(name_of(text)), at)
        if rdtype in ("TXT", "SPF"):
            return builder.add(owner, rdtype, ttl, self._strings(owner, text, datum), at, ROOT)
        words, rule = words_of(text), self._provider.targets
        places = [place for place in NAME_FIELDS.get(rdtype, ()) if place < len(words)]
        dotless = [words[p] for p in places if "." in words[p] and not words[p].endswith(".")]
        for place in places:
            if self._is_whole(words[place]):
                words[place] = words[place].removesuffix(".") + "."
        if rdtype == "CAA" and self._provider.drops_caa_dot:
            words[-1:] = [word.replace('."', '"') for word in words[-1:]]
        record = builder.add(owner, rdtype, ttl, words, at, self._zone)
        if rule is Targets.WHOLE:
            return record
        for written in dotless:
            builder.note_dotless(
                written,
                self._zone,
                record,
                is_certain=rule is Targets.NEED_THE_DOT,
                is_literal=datum.is_literal,
            )
        return record

    def _is_whole(self, target: str) -> bool:
        """One that lacks a needed dot is reported, and meanwhile taken as it was meant."""
        rule = self._provider.targets
        if target == "@" or rule is Targets.AS_IN_A_ZONE_FILE:
            return False
        return rule is Targets.WHOLE or "." in target

    def _strings(self, owner: Name, text: str, datum: Datum) -> list[str]:
        rule, title, at = self._provider.texts, self._provider.title, datum.at
        if text.endswith("\n"):
            problem = "the text ends with a line break, as a heredoc does; put `chomp( )` around it"
            self._builder.note(Gravity.DOUBTFUL, at, owner, problem)
        is_quoted = bool(_ALL_QUOTED(text))
        if rule is Texts.INNER:
            if not _ALL_QUOTED(f'"{text}"'):
                raise BadField(f"{title} puts quotes around the text itself; remove its own")
            return _short(words_of(_OCTAL.sub(_as_decimal, f'"{text}"')), '""', datum)
        if rule is Texts.QUOTED and not is_quoted:
            raise BadField(
                f"{title} needs the text in quotes; {ADD_QUOTES}", mend=_in_quotes(datum)
            )
        if rule is Texts.PLAIN and is_quoted:
            problem = f"{title} serves the quotes as a part of the text; remove them"
            self._builder.note(Gravity.DOUBTFUL, at, owner, problem)
        if rule is Texts.PLAIN or (rule is Texts.QUOTED_OR_PLAIN and not is_quoted):
            return as_strings(text.encode(errors="replace"))
        words = words_of(text)
        if rule is Texts.QUOTED_OR_PLAIN:
            return split_long_text(words)
        if not is_quoted and any(not word.endswith(";") for word in words[:-1]):
            problem = f"{title} drops the spaces of a text without quotes; {ADD_QUOTES}"
            gravity = Gravity.BROKEN if text.lower().startswith("v=spf1") else Gravity.DOUBTFUL
            self._builder.note(gravity, at, owner, problem, _in_quotes(datum))
        return _short(
            [word if word[0] == '"' else words_of(f'"{word}"')[0] for word in words], '" "', datum
        )

    def _note_how_it_is_served(self, owner: Name, record_set: RecordSet) -> None:
        builder, rdtype = self._builder, record_set.type
        if record_set.is_proxied:
            builder.note_proxied(owner, rdtype)
            if rdtype not in PROXIED_TYPES:
                problem = f"a {rdtype} record cannot be proxied; turn that off"
                builder.note(Gravity.BROKEN, record_set.at, owner, problem)
            elif "._domainkey." in owner:
                problem = "the proxy answers with addresses, and so hides the key; turn it off"
                builder.note(Gravity.DOUBTFUL, record_set.at, owner, problem)
        if record_set.routing:
            builder.file.may_clash.add(owner)
            builder.note_varying(owner, rdtype)
        if (owner, rdtype) == (self._zone, "NS") and not self._provider.replaces_servers:
            builder.note_unknown(owner, rdtype)


def _require_known(rdtype: str) -> None:
    if not is_standard(rdtype) and rdtype not in FLATTENED_TYPES:
        mend = "write one like A, CNAME or TXT"
        raise BadField(unknown("record type", rdtype, EXAMPLES, mend))


def _as_decimal(escape: re.Match[str]) -> str:
    return f"\\{int(escape[1], 8):03}" if escape[1] else escape[0]


def _short(strings: list[str], between: str, datum: Datum) -> list[str]:
    longest = max((len(_ESCAPE.sub("x", unquoted(each))) for each in strings), default=0)
    if longest > 255:
        how = f"put `{between_quotes(between)}` into it after every 255 characters at most"
        problem = f"a text has {longest} octets, and the limit is 255; {how}"
        raise BadField(problem, mend=_split(datum, between))
    return strings


def _split(datum: Datum, between: str) -> Reword | None:
    """Only where each character is one octet."""
    text = datum.text or ""
    if not text.isascii() or "\\" in text:
        return None
    if between == '" "' and '"' not in text:
        text = f'"{text}"'
    parts = re.sub(r'([^"]{255})(?=[^"])', rf"\1{between}", text)
    return _rewritten(datum, parts, "Split the text into parts of 255 characters.")


def _in_quotes(datum: Datum) -> Reword | None:
    text = datum.text or ""
    if IN_CURLY_QUOTES.fullmatch(text):
        text = text[1:-1]
    is_plain = text.isascii() and not re.search(r'["\\\n]', text)
    return _rewritten(datum, f'"{text}"', "Put the text in quotes.") if is_plain else None


def _rewritten(datum: Datum, new: str, in_words: str) -> Reword:
    old = between_quotes(datum.text or "")
    return Reword(Slot(datum.at, Part.DATA), old, between_quotes(new), datum.is_literal, in_words)
