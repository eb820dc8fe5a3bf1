"""The sources of one revision. Each is read when it is first wanted, and once."""

from zonegate.formats import Reading, format_of, read_whole
from zonegate.model.errors import BadInput
from zonegate.model.names import Name
from zonegate.model.remainder import Remainder
from zonegate.model.settings import Source, ZoneKey, ZoneSpec
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.recording import Recording
from zonegate.sources.text import to_plain
from zonegate.sources.tree import Tree
from zonegate.views.documents import Documents
from zonegate.views.estimate import on_unchanged_lines

MOST_LINES = 2_000_000
FEW_LINES = 20  # to search a file for each is quicker than to split it


class Sources:
    def __init__(
        self, tree: Tree, proposed: "Sources | None" = None, base: "Sources | None" = None
    ) -> None:
        """A source that is the same in `proposed`, or in the `base`, is taken from there."""
        self.tree = tree
        self._proposed = proposed
        self._base = base
        self._recordings: dict[Source, Recording] = {}
        self._readings: dict[Source, Reading] = {}
        self._edited: dict[tuple[Sources, Source], set[ZoneKey]] = {}
        self._bare_lines: dict[str, set[str]] = {}
        self._sizes: dict[Source, int] = {}
        self._total = self._lines_sought = 0

    def has(self, spec: ZoneSpec) -> bool:
        if not spec.source or not self.tree.exists(spec.source.path):
            return False
        return bool(spec.source.zone) or self.file(spec) is not None

    def file(self, spec: ZoneSpec) -> ZoneFile | None:
        if not (source := spec.source):
            return None
        key = spec.key_in_source
        return self.zones(source).get(key) or self._under_other_view(source, key)

    def _under_other_view(self, source: Source, key: ZoneKey) -> ZoneFile | None:
        """A zone that the change gives views lives on in the one that has most of its records."""
        if not self._proposed:
            return None
        ours, theirs = self.zones(source), self._proposed.zones(source)
        gone = [file for k, file in ours.items() if k[0] == key[0] and k not in theirs]
        new = [file for k, file in theirs.items() if k[0] == key[0] and k not in ours]
        if len(gone) != 1:
            return None
        records = set(map(repr, gone[0].records))
        heirs = [file for file in new if file.is_internal == gone[0].is_internal]
        heir = max(heirs, key=lambda f: len(records & set(map(repr, f.records))), default=None)
        return gone[0] if heir and heir.view == key[1] else None

    def zones(self, source: Source) -> dict[ZoneKey, ZoneFile]:
        return self._reading(source).zones

    def remainder(self, source: Source) -> Remainder:
        return self._reading(source).remainder

    def recording(self, source: Source) -> Recording:
        """What its reader opens."""
        if source not in self._recordings:
            self._recordings[source] = Recording(self.tree)
            for part in source.parts:
                format_of(self.tree, part).skim(self._recordings[source], part)
        return self._recordings[source]

    def is_same(self, other: "Sources", source: Source) -> bool:
        if not self.tree.exists(source.path) or not other.tree.exists(source.path):
            return False
        ours, theirs = self.recording(source), other.recording(source)
        return (ours.opened, ours.facts) == (theirs.opened, theirs.facts)

    def differs(self, other: "Sources", spec: ZoneSpec) -> bool:
        """An edit to a source of many zones is about those that it alters, or else about all."""
        source = spec.source
        if not source or source.zone:
            return not source or not self.is_same(other, source)
        if (other, source) not in self._edited:
            ours, theirs = self.zones(source), other.zones(source)
            keys = set() if self.is_same(other, source) else {*ours, *theirs}
            in_both = keys & ours.keys() & theirs.keys()
            alike = {key for key in in_both if ours[key].content == theirs[key].content}
            self._edited[other, source] = keys - alike or keys
        return spec.key_in_source in self._edited[other, source]

    def may_name(self, source: Source, zone: Name, others: set[Name]) -> bool:
        """Most files do not even mention the others, and need not be read to know it."""
        if source.additions or not source.zone:
            return True
        reader, text = format_of(self.tree, source), b"\n".join(self._texts(source))
        text += " ".join(new for _, new in source.options.substitutions).encode()
        return reader.may_name(text, zone, others)

    def reserve(self, source: Source) -> None:
        """Refuse now what is too much to read: small files can stand for very many records."""
        for part in (part for part in source.parts if part not in self._sizes):
            reader = format_of(self.tree, part)
            sizes = (_lines(text) + reader.records_made(text) for text in self._texts(part))
            self._grow(part, sum(sizes))

    def has_line(self, source: Source, path: str, line: str) -> bool:
        """In that file, which may be another zone's, or in any of the source's: lines may move."""
        opened = self.recording(source).opened
        self._lines_sought += 1
        if self._lines_sought <= FEW_LINES:
            octets = opened.get(path) or b""
            if f"\n{line}\n".encode(errors="replace") in octets:
                return True
        wanted = _bare(line)
        return any(wanted in self._lines_of(each) for each in (path, *opened))

    def _lines_of(self, path: str) -> set[str]:
        if path not in self._bare_lines:
            text = Documents(self.tree).of(path).text
            self._bare_lines[path] = set(_bare(text).split("\n"))
        return self._bare_lines[path]

    def _texts(self, source: Source) -> list[bytes]:
        return [to_plain(octets or b"").octets for octets in self.recording(source).opened.values()]

    def _grow(self, source: Source, size: int) -> None:
        total = self._total + max(size - self._sizes.get(source, 0), 0)
        if total > MOST_LINES:
            raise BadInput(
                f"{source.path}: with this file, the run has more than the limit of "
                f"{MOST_LINES} lines and generated records; use --shard, or split the zone"
            )
        self._total, self._sizes[source] = total, size

    def _reading(self, source: Source) -> Reading:
        if source not in self._readings:
            self._readings[source] = self._read(source)
        return self._readings[source]

    def _read(self, source: Source) -> Reading:
        proposed = self._proposed
        if not self.tree.exists(source.path):
            return Reading({}, Remainder())
        for other in (proposed, self._base):
            if other and self.is_same(other, source):
                return other._reading(source)
        if source.additions:
            return self._joined(source)
        self.reserve(source)
        zones, remainder = read_whole(self.tree, source, self._later(source))
        if remainder.errors and proposed:
            zones = on_unchanged_lines(proposed.zones(source), self.tree, proposed.tree)
        self._grow(source, sum(len(file.records) for file in zones.values()))
        return Reading(zones, remainder)

    def _later(self, source: Source) -> ZoneFile | None:
        """For a source of one zone: what the change makes of that."""
        if not self._proposed or not source.zone:
            return None
        return next(iter(self._proposed.zones(source).values()), None)

    def _joined(self, source: Source) -> Reading:
        main, *others = map(self._reading, source.parts)
        zones = {}
        for key, file in main.zones.items():
            parts = [other.zones[key] for other in others if key in other.zones]
            zones[key] = file.joined(parts) if parts else file
        return Reading(zones, main.remainder)


def _bare(text: str) -> str:
    """To align a line, or to add an item after it, is no edit of it."""
    return text.replace(" ", "").replace("\t", "").replace(",", "")


def _lines(text: bytes) -> int:
    """A very long line counts as several."""
    return max(text.count(b"\n") + text.count(b"\r"), len(text) // 1000)
