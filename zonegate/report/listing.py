"""Which findings a report lists, in how much detail, and which it only counts."""

from collections import Counter
from dataclasses import replace

from zonegate.model.classes import dataclass
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, WARNING, Level
from zonegate.report.entries import Entry, Place
from zonegate.report.safe_text import count

BLOCKING = "Blocking"
ON_EDITED_LINES = "Already there, on a line that this change edits"
SECTIONS = {
    "new": "Worth a look",
    "accepted": "Accepted",
    "existing": "Already there before this change",
    "fixed": "Fixed by this change",
    "waived": "Waived",
}
_NOTICES = "Notices"
_IN_FULL = (BLOCKING, SECTIONS["new"], ON_EDITED_LINES, SECTIONS["accepted"])
_REMARKS = (_NOTICES, SECTIONS["existing"], SECTIONS["fixed"], SECTIONS["waived"])
FEW = 8  # so many findings are all shown in full
# Of one tag, in a change. Without a base there are many more, and the first stands for all.
MOST_BLOCKING_IN_FULL, MOST_BLOCKING, MOST_OTHERS = 5, 20, 4


@dataclass
class TagGroup:
    """The entries of one tag, in whichever zones."""

    full: list[Entry]
    brief: list[Entry]  # only with their place and message
    further: list[Place]  # of those that are only counted
    totals: str  # empty if there is one entry
    size: int  # entries

    @property
    def first(self) -> Entry:
        return (self.full or self.brief)[0]


@dataclass
class Listing:
    blocking: list[TagGroup]
    sections: dict[str, list[TagGroup]]  # what asks for attention, by title
    remarks: dict[str, list[TagGroup]]  # what does not, and is cut first
    not_listed: str  # the counts of the rest


def section_of(entry: Entry) -> str:
    if entry.blocking:
        return BLOCKING
    return SECTIONS["accepted" if entry.accepted else entry.status]


def listing_of(entries: list[Entry], *, has_base: bool, shows_all: bool) -> Listing:
    """With a base, it is about the change."""
    titles = [_title(entry, is_quiet=has_base and not shows_all) for entry in entries]
    by_title = group(zip(titles, entries, strict=True))
    is_few = sum(len(by_title.get(title, ())) for title in _IN_FULL) <= FEW

    def groups(title: str) -> list[TagGroup]:
        if shows_all or (is_few and title in _IN_FULL):
            most_full = most = len(entries)
        elif title == BLOCKING and has_base:
            most_full, most = MOST_BLOCKING_IN_FULL, MOST_BLOCKING
        elif title in _IN_FULL:
            most_full, most = 1, MOST_OTHERS if has_base else 1
        else:
            most_full, most = 0, 1
        by_tag = group(((e.tag, e.level), e) for e in by_title.get(title, ()))
        return [_group(same, most_full, most) for same in by_tag.values()]

    return Listing(
        blocking=groups(BLOCKING),
        sections={title: groups(title) for title in _IN_FULL[1:] if title in by_title},
        remarks={title: groups(title) for title in _REMARKS if title in by_title},
        not_listed=_counts(by_title.get(None, [])),
    )


def _title(entry: Entry, *, is_quiet: bool) -> str | None:
    title = section_of(entry)
    if title == SECTIONS["existing"] and entry.in_change:
        return ON_EDITED_LINES
    if title == SECTIONS["new"] and entry.level < WARNING and is_quiet:
        return _NOTICES if entry.in_change else None
    is_old = title in _REMARKS and not entry.in_change
    return None if is_old and is_quiet else title


def _group(entries: list[Entry], most_full: int, most: int) -> TagGroup:
    zones = {place.zone for entry in entries for place in entry.places if place.zone}
    totals = count(sum(len(entry.lines) for entry in entries), "finding")
    if len(zones) > 1:
        totals += f" in {len(zones)} zones"
    return TagGroup(
        full=entries[:most_full],
        brief=entries[most_full:most],
        further=[place for entry in entries[most:] for place in entry.lines],
        totals=totals if len(entries) > 1 else "",
        size=len(entries),
    )


def within(groups: list[TagGroup], most: int) -> tuple[list[TagGroup], int]:
    """With so many entries at most, and the number of those that are cut for that."""
    fitting, room = [], most
    for each in groups:
        if room > 0:
            brief = each.brief[: max(room - len(each.full), 0)]
            fitting.append(replace(each, full=each.full[:room], brief=brief))
        room -= len(each.full) + len(each.brief)
    return fitting, max(-room, 0)


def kind_of(level: Level) -> str:
    if level >= ERROR:
        return "error"
    return "warning" if level == WARNING else "notice"


def _counts(entries: list[Entry]) -> str:
    statuses = Counter(entry.status for entry in entries for _ in entry.places)
    old = Counter(kind_of(e.level) for e in entries if e.status == "existing" for _ in e.places)
    parts = [count(number, f"old {kind}") for kind, number in old.items()]
    if len(parts) > 1:
        kinds = ", ".join(count(number, kind) for kind, number in old.items())
        parts = [f"{old.total()} old findings ({kinds})"]
    if statuses["new"]:
        parts.append(count(statuses["new"], "other notice" if old else "notice"))
    if statuses["fixed"]:
        parts.append(f"{count(statuses['fixed'], 'finding')} fixed by this change")
    if statuses["waived"]:
        parts.append(count(statuses["waived"], "waived finding"))
    return ", ".join(parts)
