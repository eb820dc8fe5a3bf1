"""All the zones of one revision of the repository. A file is read when it is first wanted."""

from collections.abc import Iterable

from zonegate.formats import contents, read_zone
from zonegate.formats.master.generate import records_made
from zonegate.model.errors import BadInput
from zonegate.model.names import Name, lineage
from zonegate.model.settings import ZoneSpec
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.text import to_plain
from zonegate.sources.tree import Tree

MOST_LINES = 2_000_000


class ZoneSet:
    def __init__(
        self, tree: Tree, specs: Iterable[ZoneSpec], twin: "ZoneSet | None" = None
    ) -> None:
        """`twin` is another revision. A zone that is the same there is read only once."""
        self.tree = tree
        self.specs = {spec.name: spec for spec in specs}
        self._twin = twin
        self._sizes: dict[Name, int] = {}
        self._total = 0
        self._files: dict[Name, ZoneFile | None] = {}
        self._contents: dict[tuple[object, ...], dict[str, bytes | None]] = {}

    def has_file(self, zone: Name) -> bool:
        spec = self.specs.get(zone)
        return bool(spec and spec.file and self.tree.exists(spec.file))

    def contents(self, zone: Name) -> dict[str, bytes | None]:
        """The zone's file and those that it includes."""
        spec = self.specs.get(zone)
        if not (spec and spec.file and self.has_file(zone)):
            return {}
        key = (spec.file, spec.options)
        if key not in self._contents:
            self._contents[key] = contents(self.tree, spec.file, spec.options)
        return self._contents[key]

    def is_same(self, other: "ZoneSet", zone: Name) -> bool:
        mine = self.contents(zone)
        same_files = mine == other.contents(zone)
        return same_files and (not mine or self.specs[zone].options == other.specs[zone].options)

    def reserve(self, zones: Iterable[Name]) -> None:
        """Refuse now what is too much to read: small files can stand for very many records."""
        for zone in zones:
            if zone not in self._sizes:
                self._grow(zone, sum(map(_weight, self.contents(zone).values())))

    def _grow(self, zone: Name, size: int) -> None:
        self._total += max(size - self._sizes.get(zone, 0), 0)
        self._sizes[zone] = size
        if self._total > MOST_LINES:
            raise BadInput(
                f"{self.specs[zone].file}: with this file, the run has more than the limit of "
                f"{MOST_LINES} lines and generated records; use --shard, or split the zone"
            )

    def file(self, zone: Name) -> ZoneFile | None:
        if zone not in self._files:
            self._files[zone] = self._read(self.specs[zone]) if self.has_file(zone) else None
        return self._files[zone]

    def holder(self, name: Name) -> ZoneFile | None:
        """The file of the closest listed zone that the name is in."""
        for zone in lineage(name):
            if zone in self.specs:
                return self.file(zone)
        return None

    def _read(self, spec: ZoneSpec) -> ZoneFile | None:
        if self._twin and self.is_same(self._twin, spec.name):
            return self._twin.file(spec.name)
        self.reserve([spec.name])
        file = read_zone(self.tree, spec.file or "", spec.name, spec.options)
        self._grow(spec.name, len(file.records))
        return file


def _weight(octets: bytes | None) -> int:
    """A very long line counts as several."""
    plain = to_plain(octets or b"").octets
    return max(plain.count(b"\n") + plain.count(b"\r"), len(plain) // 1000) + records_made(plain)
