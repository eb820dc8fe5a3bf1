"""The zones of a policy, gathered from entries that may speak of the same one."""

from dataclasses import replace

from zonegate import formats
from zonegate.model.settings import ZoneKey, ZoneSpec
from zonegate.model.zone_file import ZoneFile
from zonegate.policy.kinds import Entry, Problems
from zonegate.policy.settings import override
from zonegate.sources.tree import Tree


class Listing:
    def __init__(self, tree: Tree, problems: Problems) -> None:
        self._tree = tree
        self._problems = problems
        self._zones: dict[ZoneKey, ZoneSpec] = {}
        self._of_sources: list[tuple[ZoneSpec, ZoneFile]] = []
        self._without_file: list[tuple[ZoneSpec, Entry]] = []

    def add(self, spec: ZoneSpec, entry: Entry) -> None:
        if spec.source:
            self._place(spec)
        else:
            self._without_file.append((spec, entry))

    def add_from_source(self, spec: ZoneSpec, file: ZoneFile) -> None:
        self._of_sources.append((spec, file))

    def zones(self) -> list[ZoneSpec]:
        """In the order of the policy."""
        self._place_zones_of_sources()
        refined: set[ZoneKey] = set()
        for spec, entry in self._without_file:
            given = self._zones.get(spec.key)
            if given and given.source and not given.source.zone and spec.key not in refined:
                refined.add(spec.key)
                self._zones[spec.key] = _refined(given, entry)
            else:
                self._place(spec)
        return sorted(self._zones.values(), key=_line)

    def _place_zones_of_sources(self) -> None:
        """Parts at one provider are one zone. Any other is a view, named by its source."""
        placed: dict[tuple[ZoneKey, str], ZoneKey] = {}
        for spec, file in sorted(self._of_sources, key=lambda pair: pair[1].is_partial):
            if file.is_partial and (key := placed.get((spec.key, file.provider))):
                self._zones[key] = _joined(self._zones[key], spec)
                continue
            own = spec
            if spec.key in self._zones:
                words = (spec.file, *spec.settings.variable_files, spec.view)
                own = replace(spec, view=" ".join(filter(None, words)), view_in_source=spec.view)
            self._zones[own.key] = own
            placed.setdefault((spec.key, file.provider), own.key)

    def _place(self, spec: ZoneSpec) -> None:
        earlier = self._zones.setdefault(spec.key, spec)
        if earlier is spec or self._is_part_of(spec, earlier):
            return
        if self._is_part_of(earlier, spec):
            self._zones[spec.key] = spec
            return
        first, second = sorted((_line(earlier), _line(spec)))
        self._problems.add(
            second,
            f"the zone {spec.name} is already listed on line {first}; keep "
            "one, leave it out of a pattern with `exclude`, or give each its own `view`",
        )

    def _is_part_of(self, part: ZoneSpec, whole: ZoneSpec) -> bool:
        if not (source := whole.source):
            return False
        return part.file in formats.format_of(self._tree, source).other_parts(self._tree, source)


def _joined(main: ZoneSpec, part: ZoneSpec) -> ZoneSpec:
    assert main.source and part.source
    additions = (*main.source.additions, part.source)
    return replace(main, source=main.source._replace(additions=additions))


def _refined(spec: ZoneSpec, entry: Entry) -> ZoneSpec:
    """An entry without a file gives the settings of one of a source's zones."""
    own = {key: entry[key] for key in ("ns", "ds", "live") if key in entry}
    return replace(spec, settings=override(spec.settings, entry), location=entry.location, **own)


def _line(spec: ZoneSpec) -> int:
    return (spec.location and spec.location.line) or 0
