"""What only gdnsd's zone files have: @Z and @F, TTL/MIN, and dynamic records."""

import re
from collections.abc import Iterator

from zonegate.formats.master.entries import Entry
from zonegate.model.loading import Flaw, Gravity
from zonegate.model.names import Name, absolute
from zonegate.model.zone_data import ZoneData

_SIGNS = re.compile(r"^[^;\"\n]*?(\sDYN[AC]\s|[\s.]@[ZF](\s|$))", re.MULTILINE).search
_SHORTHAND = re.compile(r"((?:[^\"].*\.)?)@([ZF])").fullmatch
_TTL_RANGE = re.compile(r"(\d\w*)/\d\w*").fullmatch


def has_its_syntax(text: str) -> bool:
    return any(word in text for word in ("DYN", "@Z", "@F")) and bool(_SIGNS(text))


def spelt_out(entry: Entry, zone: Name, file_origin: Name) -> Entry:
    """@Z is the zone's name, and @F the origin with which the file starts."""
    is_dynamic = "DYNA" in entry.words or "DYNC" in entry.words

    def spelt(word: str, place: int) -> str:
        if "@" in word and (short := _SHORTHAND(word)):
            return short[1] + absolute(zone if short[2] == "Z" else file_origin)
        is_owner = place == 0 and not entry.is_indented
        ttls = _TTL_RANGE(word) if is_dynamic and not is_owner else None
        return ttls[1] if ttls else word

    return entry._replace(words=[spelt(word, place) for place, word in enumerate(entry.words)])


def clashes(data: ZoneData) -> Iterator[Flaw]:
    for record in data.of_type("DYNA", "DYNC"):
        others = [other.type for other in data.nodes[record.name] if other is not record]
        if record.type == "DYNA":
            others = [rdtype for rdtype in others if rdtype in ("A", "AAAA", "DYNA")]
        if others and record.location:
            problem = f"its {record.type} cannot stand beside its {others[0]}; keep one of them"
            yield Flaw(Gravity.REFUSED, record.location, record.name, problem)
