"""The names that a zone's files write in their own script, and DNS in its xn-- form."""

import re
from contextlib import suppress

from zonegate.model.results import ZoneResult
from zonegate.views.change import Change
from zonegate.views.documents import document_of

_ENCODED = re.compile(r"\bxn--[a-z\d-]+")


def spellings(zone: ZoneResult, change: Change) -> dict[str, str]:
    """Only for the labels that a report may show."""
    said = [finding.message for finding in zone.findings]
    said += [text for each in zone.changes for text in (each.name, *each.before, *each.after)]
    said += [text for each in zone.effects for text in (each.name, *each.before, *each.after)]
    if not (wanted := set(_ENCODED.findall(" ".join(said)))):
        return {}
    found = {}
    for zone_set in filter(None, (change.pair.base, change.pair.head)):
        file, spec = zone_set.file(zone.name), zone_set.specs.get(zone.name)
        if not file or not spec or not spec.source:
            continue
        opened = zone_set.sources.recording(spec.source).opened.values()
        texts = (document_of(octets).text for octets in opened if octets and not octets.isascii())
        written = set(re.findall(r"[\w-]+", " ".join(texts).lower()))
        served = _ENCODED.findall(" ".join(map(repr, file.records))) if written else []
        for label in sorted(wanted.intersection(served) - written):
            with suppress(UnicodeError):
                if (own := label.removeprefix("xn--").encode().decode("punycode")) in written:
                    found[label] = own
    return found
