"""From what a root module declares to its zones."""

import glob
from collections.abc import Iterator

from zonegate.formats.programs.building import Builder, Ignores
from zonegate.formats.programs.sandbox import Parts
from zonegate.formats.terraform.declared import Declared, Opening, RecordSet, Zone, ZoneContent
from zonegate.formats.terraform.providers import PROVIDERS
from zonegate.formats.terraform.spelling import Spelling
from zonegate.model.elsewhere import Elsewhere
from zonegate.model.groups import group
from zonegate.model.loading import Loader
from zonegate.model.names import Name, is_within
from zonegate.model.records import Location
from zonegate.model.remainder import Remainder
from zonegate.model.zone_file import ZoneFile, second_claim

TERRAFORM = Loader("Terraform", reaction="makes no plan")
PRIVATE = "private"


def build(declared: Declared, ignores: Ignores) -> Parts:
    views = _views(declared.zones)
    files = [_zone(content, views[content.zone], ignores) for content in declared.zones]
    return [*files, Remainder(TERRAFORM, [], declared.gaps, declared.unnamed, dict(ignores))]


def _views(contents: list[ZoneContent]) -> dict[Zone, str]:
    """Of zones with one name, the fullest is taken for the one in service."""
    views = {}
    for (_, is_private), twins in group(
        ((c.zone.name, c.zone.is_private), c) for c in contents
    ).items():
        first, *others = sorted(twins, key=lambda content: -len(content.record_sets))
        views[first.zone] = PRIVATE if is_private else ""
        for zone in (content.zone for content in others):
            views[zone] = zone.maker or f"{zone.provider} {views[first.zone]}".strip()
    return views


def _zone(content: ZoneContent, view: str, ignores: Ignores) -> ZoneFile:
    zone = content.zone
    file = ZoneFile(zone.name, zone.at.file, view, zone.at.line or 1, loader=TERRAFORM)
    file.is_internal, file.has_placeholder_serial = zone.is_private, True
    file.provider, file.maker, file.is_moved = zone.provider, zone.instance, zone.is_moved
    if not zone.maker:
        file.is_partial = True
        file.unseen.add(zone.name)
        file.not_followed.append(
            "the zone may have records from elsewhere, so no name counts as missing"
        )
    builder, covered = Builder(file), dict(ignores)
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
        if tags := list(_tags(record_set, ignores)):
            for at in (record_set.at, *(datum.at for datum in record_set.data)):
                covered[at] = list(dict.fromkeys([*covered.get(at, ()), *tags]))
    file.elsewhere += dict.fromkeys(_elsewhere(opening, zone.name) for opening in content.openings)
    file.not_followed += _what_is_not_known(content)
    return builder.finish(covered)


def _tags(record_set: RecordSet, ignores: Ignores) -> Iterator[str]:
    yield from ignores.get(record_set.at, ())
    for path, first, last in record_set.spans if ignores else ():
        for line in range(first, last + 1):
            yield from ignores.get(Location(path, line), ())


def _elsewhere(opening: Opening, zone: Name) -> Elsewhere:
    start, end = (glob.escape(part.lower()) for part in (opening.start, opening.end))
    names = (start if opening.is_known else f"{start}*{end}").removesuffix(".")
    if opening.is_known and names in ("", "@"):
        names = zone
    elif not names.endswith("*") and not is_within(names, zone):
        names += "*"  # the zone's name may follow
    return Elsewhere(names, frozenset(filter(None, [opening.type])))


def _what_is_not_known(content: ZoneContent) -> Iterator[str]:
    unknown = [datum for each in content.record_sets for datum in each.data if datum.text is None]
    if later := sum(datum.is_after_apply for datum in unknown):
        yield f"the data of {_records(later)} is known only after apply"
    if others := [datum.origin for datum in unknown if not datum.is_after_apply]:
        yield f"the data of {_records(len(others))} is not known ({_some(others)})"
    if content.openings:
        yield f"further records may come from {_some([each.why for each in content.openings])}"


def _records(count: int) -> str:
    return "1 record" if count == 1 else f"{count} records"


def _some(origins: list[str]) -> str:
    first, *rest = dict.fromkeys(origins)
    return first + (f" and {len(rest)} more" if rest else "")
