"""From what a root module declares to its zones."""

import glob
from bisect import bisect_left
from collections.abc import Iterator

from zonegate.formats.programs.building import Builder, Ignores
from zonegate.formats.programs.sandbox import Parts
from zonegate.formats.terraform.declared import (
    Declared,
    RecordSet,
    Span,
    UnknownRecords,
    Zone,
    ZoneContent,
)
from zonegate.formats.terraform.providers import PROVIDERS
from zonegate.formats.terraform.spelling import Spelling
from zonegate.model.elsewhere import Elsewhere
from zonegate.model.groups import group
from zonegate.model.loading import Loader
from zonegate.model.names import Name, is_within
from zonegate.model.remainder import Remainder
from zonegate.model.zone_file import ZoneFile, second_claim

TERRAFORM = Loader("Terraform", reaction="makes no plan")
PRIVATE = "private"


class _Comments:
    """Those that ignore tags. One call of a module may span thousands of lines and records."""

    def __init__(self, by_line: Ignores) -> None:
        self.by_line = by_line
        self._lines = sorted(by_line)
        self._by_span: dict[Span, list[str]] = {}

    def tags_for(self, record_set: RecordSet) -> list[str]:
        in_spans = (tag for span in record_set.spans for tag in self._tags_in(span))
        return [*self.by_line.get(record_set.at, ()), *in_spans]

    def _tags_in(self, span: Span) -> list[str]:
        if span not in self._by_span:
            path, first, last = span
            start = bisect_left(self._lines, (path, first))
            end = bisect_left(self._lines, (path, last + 1))
            tags = (tag for at in self._lines[start:end] for tag in self.by_line[at])
            self._by_span[span] = list(dict.fromkeys(tags))
        return self._by_span[span]


def build(declared: Declared, ignores: Ignores) -> Parts:
    views = _views(declared.zones)
    comments = _Comments(ignores)
    files = [_zone(content, views[content.zone], comments) for content in declared.zones]
    return [*files, Remainder(TERRAFORM, [], declared.gaps, declared.unnamed, dict(ignores))]


def _views(contents: list[ZoneContent]) -> dict[Zone, str]:
    """Of zones with one name, the fullest is taken for the one in service."""
    views = {}
    by_name = group(((each.zone.name, each.zone.is_private), each) for each in contents)
    for (_, is_private), namesakes in by_name.items():
        first, *others = sorted(namesakes, key=lambda content: -len(content.record_sets))
        views[first.zone] = PRIVATE if is_private else ""
        for zone in (content.zone for content in others):
            views[zone] = zone.maker or f"{zone.provider} {views[first.zone]}".strip()
    return views


def _empty_file(zone: Zone, view: str) -> ZoneFile:
    file = ZoneFile(zone.name, zone.at.file, view, zone.at.line or 1, loader=TERRAFORM)
    file.is_internal, file.has_placeholder_serial = zone.is_private, True
    file.provider, file.maker, file.is_moved = zone.provider, zone.instance, zone.is_moved
    if not zone.maker:
        file.is_partial = True
        file.unseen.add(zone.name)
        file.not_followed.append(
            "the zone may have records from elsewhere, so no name counts as missing"
        )
    return file


def _zone(content: ZoneContent, view: str, comments: _Comments) -> ZoneFile:
    zone = content.zone
    file = _empty_file(zone, view)
    builder, covered = Builder(file), dict(comments.by_line)
    spelling = Spelling(builder, PROVIDERS[zone.provider], zone.ttl)
    claimed: set[tuple[Name, str, str]] = set()
    for record_set in content.record_sets:
        if (owner := spelling.add(record_set)) is None:
            continue
        if record_set.is_whole_set and record_set.type != "CNAME":  # which FILE04 and 09 report
            if (key := (owner, record_set.type, record_set.routing)) in claimed:
                file.flaws.append(second_claim(owner, record_set.type, record_set.at))
            claimed.add(key)
            if not record_set.routing:
                file.whole_sets[owner, record_set.type] = record_set.at
        if tags := comments.tags_for(record_set):
            for at in (record_set.at, *(datum.at for datum in record_set.data)):
                covered[at] = list(dict.fromkeys([*covered.get(at, ()), *tags]))
    file.elsewhere += dict.fromkeys(
        _elsewhere(unknown, zone.name) for unknown in content.unknown_records
    )
    file.not_followed += _what_is_not_known(content)
    return builder.finish(covered)


def _elsewhere(unknown: UnknownRecords, zone: Name) -> Elsewhere:
    start, end = (glob.escape(part.lower()) for part in (unknown.start, unknown.end))
    names = (start if unknown.has_name else f"{start}*{end}").removesuffix(".")
    if unknown.has_name and names in ("", "@"):
        names = zone
    elif not names.endswith("*") and not is_within(names, zone):
        names += "*"  # the zone's name may follow
    return Elsewhere(names, frozenset(filter(None, [unknown.type])))


def _what_is_not_known(content: ZoneContent) -> Iterator[str]:
    unknown = [datum for each in content.record_sets for datum in each.data if datum.text is None]
    if later := sum(datum.is_after_apply for datum in unknown):
        yield f"the data of {_records(later)} is known only after apply"
    if others := [datum.origin for datum in unknown if not datum.is_after_apply]:
        yield f"the data of {_records(len(others))} is not known ({_some(others)})"
    if content.unknown_records:
        origins = [each.why for each in content.unknown_records]
        yield f"further records may come from {_some(origins)}"


def _records(count: int) -> str:
    return "1 record" if count == 1 else f"{count} records"


def _some(origins: list[str]) -> str:
    first, *rest = dict.fromkeys(origins)
    return first + (f" and {len(rest)} more" if rest else "")
