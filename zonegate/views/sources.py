"""The sources of one revision. Each is read when it is first wanted, and once."""

from zonegate.formats import format_of, read_source
from zonegate.model.errors import BadInput
from zonegate.model.names import Name
from zonegate.model.settings import Source, ZoneKey, ZoneSpec
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.recording import Recording
from zonegate.sources.text import to_plain
from zonegate.sources.tree import Tree

MOST_LINES = 2_000_000


class Sources:
    def __init__(self, tree: Tree, proposed: "Sources | None" = None) -> None:
        """A source that is the same in `proposed` is taken from there."""
        self.tree = tree
        self._proposed = proposed
        self._recordings: dict[Source, Recording] = {}
        self._zones: dict[Source, dict[ZoneKey, ZoneFile]] = {}
        self._sizes: dict[Source, int] = {}
        self._total = 0

    def has(self, spec: ZoneSpec) -> bool:
        if not spec.source or not self.tree.exists(spec.source.path):
            return False
        return bool(spec.source.zone) or self.file(spec) is not None

    def file(self, spec: ZoneSpec) -> ZoneFile | None:
        if not (source := spec.source):
            return None
        # Only a source that names its zones itself knows of their views.
        return self.zones(source).get((spec.name, "") if source.zone else spec.key)

    def zones(self, source: Source) -> dict[ZoneKey, ZoneFile]:
        if source not in self._zones:
            self._zones[source] = self._read(source) if self.tree.exists(source.path) else {}
        return self._zones[source]

    def recording(self, source: Source) -> Recording:
        """What its reader opens."""
        if source not in self._recordings:
            self._recordings[source] = Recording(self.tree)
            format_of(self.tree, source).skim(self._recordings[source], source)
        return self._recordings[source]

    def is_same(self, other: "Sources", source: Source) -> bool:
        if not self.tree.exists(source.path) or not other.tree.exists(source.path):
            return False
        ours, theirs = self.recording(source), other.recording(source)
        return (ours.opened, ours.facts) == (theirs.opened, theirs.facts)

    def may_name(self, source: Source, zone: Name, others: set[Name]) -> bool:
        """Most files do not even mention the others, and need not be read to know it."""
        reader, text = format_of(self.tree, source), b"\n".join(self._texts(source))
        text += " ".join(new for _, new in source.options.substitutions).encode()
        return reader.may_name(text, zone, others)

    def reserve(self, source: Source) -> None:
        """Refuse now what is too much to read: small files can stand for very many records."""
        if source not in self._sizes:
            reader = format_of(self.tree, source)
            sizes = (_lines(text) + reader.records_made(text) for text in self._texts(source))
            self._grow(source, sum(sizes))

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

    def _read(self, source: Source) -> dict[ZoneKey, ZoneFile]:
        if self._proposed and self.is_same(self._proposed, source):
            return self._proposed.zones(source)
        self.reserve(source)
        files = read_source(self.tree, source)
        self._grow(source, sum(len(file.records) for file in files))
        return {(file.name, file.view): file for file in files}


def _lines(text: bytes) -> int:
    """A very long line counts as several."""
    return max(text.count(b"\n") + text.count(b"\r"), len(text) // 1000)
