"""The zone files that hosters export and import, which no name server would load as they are."""

import re
from collections.abc import Iterable, Iterator

from zonegate.formats.master.entries import Entry, entries
from zonegate.model.names import Name
from zonegate.model.records import PROVIDER, Record
from zonegate.model.zone_file import ZoneFile

# What shows that a file is an export, with the words for it.
SIGNS = {
    "has Cloudflare's tags": r"; *cf_tags=",
    "is marked as exported": r"(?i)^;.*\bexported\b",
    "has Route 53's aliases": r"^[^;\n]*\sAWS\s+ALIAS\s",
    "has Windows' time stamps": r"\[AGE:\d+\]",
}

_AGE = re.compile(r"\[AGE:\d+\]").fullmatch
_ANSWERS_FOR_IT = re.compile(r"cf-proxied:true|\bAWS routing=").search


def lacks_servers(text: str, neighbours: Iterable[str]) -> bool:
    """An SOA without NS records, in a file that can include none.

    Among zones that have some, it is a broken one, unless it spells out each name as exports do.
    """
    if not _has(text, "SOA") or _has(text, "NS") or "$include" in text.lower() or "{%" in text:
        return False
    owners = [entry.words[0] for entry in _records(text)][1:]
    is_spelt_out = bool(owners) and all(owner.endswith(".") for owner in owners)
    return is_spelt_out or not any(_has(each, "SOA") and _has(each, "NS") for each in neighbours)


def _has(text: str, rdtype: str) -> bool:
    return any(rdtype in map(str.upper, entry.words[:4]) for entry in _records(text))


def _records(text: str) -> Iterator[Entry]:
    return (entry for entry in entries(text) if entry.words and entry.words[0][0] != "$")


def without_aws_class(entry: Entry) -> Entry:
    """Route 53's aliases stand in a class of their own."""
    words = entry.words
    places = (n for n in range(min(len(words) - 1, 3)) if words[n : n + 2] == ["AWS", "ALIAS"])
    place = next((n for n in places if n or entry.is_indented), None)
    return entry if place is None else entry.without(place)


def spelt_out(entry: Entry, zone: Name) -> Entry:
    """Windows stamps records with their age. Cloudflare leaves the dot off the SOA's owner."""
    for place, word in enumerate(entry.words[:2]):
        if _AGE(word) and len(entry.words) > 2:
            entry = entry.without(place)
    if entry.words[0].lower() == zone and "SOA" in entry.words[1:4]:
        return entry._replace(words=[f"{zone}.", *entry.words[1:]])
    return entry


def is_routed(entry: Entry) -> bool:
    """Whether the hoster chooses or makes the answer, so that the record clashes with none."""
    return bool(_ANSWERS_FOR_IT(entry.comment))


def hand_over(file: ZoneFile) -> None:
    """The hoster sets the SOA, and flattens a CNAME at the top of the zone into addresses."""
    soas = [r for r in file.records if (r.name, r.type) == (file.name, "SOA")]
    file.relative_names = [name for name in file.relative_names if name.record not in soas]
    file.records = [_flattened(r, file.name) for r in file.records if r not in soas]
    if soas or not any(record.type == "SOA" for record in file.records):  # else, the wrong zone
        file.leave_top_unknown()


def _flattened(record: Record, zone: Name) -> Record:
    if (record.name, record.type) != (zone, "CNAME"):
        return record
    return Record(zone, "ALIAS", record.ttl, record.text, record.location, rdclass=PROVIDER)
