"""Reading a policy file."""

import posixpath
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import lru_cache

from zonegate.cases.catalog import tags_named
from zonegate.formats.octodns.files import split_folders
from zonegate.model.errors import BadInput, unknown
from zonegate.model.names import Name, parse_name
from zonegate.model.records import Location
from zonegate.model.settings import (
    NetworkSettings,
    ReadOptions,
    Settings,
    Template,
    Waiver,
    ZoneSpec,
)
from zonegate.net.hints import parse_hints
from zonegate.policy import patterns
from zonegate.policy.kinds import Entry, Problems
from zonegate.policy.schema import POLICY
from zonegate.policy.settings import override
from zonegate.sources.text import decode
from zonegate.sources.tree import Missing, Tree, Unreadable
from zonegate.sources.yaml_nodes import BadYaml, compose

LARGEST_POLICY = 2**20
MOST_ZONES = 20_000
MOST_WAIVERS = 2000


@dataclass(frozen=True)
class Policy:
    path: str
    settings: Settings
    zones: list[ZoneSpec]
    waivers: list[Waiver]
    network: NetworkSettings
    template: Template | None


def read_policy(tree: Tree, path: str) -> str:
    try:
        return decode(tree.read(path, LARGEST_POLICY))
    except Unreadable as refusal:
        raise BadInput(f"{path}: the policy {refusal}") from None


def load_policy(
    text: str, path: str, tree: Tree, *, before: Tree | None = None, lenient: bool = False
) -> Policy:
    """`tree` holds the files that the policy names. Raises BadInput with every problem.

    A file that only `before` has is no problem here: a case reports that it was removed.
    `lenient` keeps what can be kept of a policy whose keys and values are valid.
    """
    top, invalid = _parse(text, path)
    problems = deepcopy(invalid)
    loader = _Loader(tree, before, problems)
    policy = loader.build(top)
    if invalid.lines() or (not lenient and (problems.lines() or loader.hint_problems)):
        raise BadInput(*problems.lines(), *loader.hint_problems)
    return policy


@lru_cache(maxsize=2)  # the base's policy is mostly the same text, and YAML is slow to read
def _parse(text: str, path: str) -> tuple[Entry, Problems]:
    try:
        node = compose(text)
    except BadYaml as error:
        raise BadInput(f"{path}:{error.line}: {error}") from None
    problems = Problems(path)
    return POLICY.read(node, "the policy", problems) if node else Entry(Location(path, 1)), problems


class _Loader:
    def __init__(self, tree: Tree, before: Tree | None, problems: Problems) -> None:
        self._before = before
        self._tree = tree
        self._problems = problems
        self.hint_problems: tuple[str, ...] = ()

    def build(self, top: Entry) -> Policy:
        settings = override(Settings(), top)
        if not top.get("zones"):
            text = "the policy lists no zone; add `zones: [example.org]`"
            self._problems.add(top.lines.get("zones"), text)
        zones: dict[Name, ZoneSpec] = {}
        for entry in top.get("zones", ()):
            for spec in self._zones(entry, override(settings, entry)):
                self._add(zones, spec)
        for key, count, most in (
            ("zones", len(zones), MOST_ZONES),
            ("waivers", len(top.get("waivers", ())), MOST_WAIVERS),
        ):
            if count > most:
                text = f"more than the limit of {most} {key}; split the policy"
                raise BadInput(f"{self._problems.path}:{top.lines[key]}: {text}")
        waivers = [self._waiver(entry, zones) for entry in top.get("waivers", ())]
        network = self._network(top)
        specs = [
            replace(
                spec, network=network, waivers=tuple(w for w in waivers if w.zone in (None, name))
            )
            for name, spec in zones.items()
        ]
        return Policy(self._problems.path, settings, specs, waivers, network, self._template(top))

    def _add(self, zones: dict[Name, ZoneSpec], spec: ZoneSpec) -> None:
        earlier = zones.setdefault(spec.name, spec)
        # An octoDNS file is read together with the folder of its split files.
        if earlier.file in split_folders(spec.file or ""):
            zones[spec.name] = spec
        elif spec.file in split_folders(earlier.file or ""):
            return
        elif earlier is not spec and earlier.location and spec.location:
            self._problems.add(
                spec.location.line,
                f"the zone {spec.name} is already listed on line {earlier.location.line}; keep "
                "one, or leave it out of a pattern with `exclude`",
            )

    def _zones(self, entry: Entry, settings: Settings) -> Iterator[ZoneSpec]:
        for key, problem in _contradictions(entry):
            self._problems.add(entry.lines.get(key, entry.location.line), problem)
        if settings.internal and not {"file", "files", "ns"} & entry.lines.keys():
            self._problems.add(
                entry.location.line, "an internal zone needs `file` or `ns`; add one"
            )
        if settings.ttl.min > settings.ttl.max:
            self._problems.add(entry.lines.get("ttl"), "ttl: `min` is above `max`; swap them")
        spec = ZoneSpec(
            name=entry.get("name", ""),
            settings=settings,
            file=self._file(entry) if "file" in entry else None,
            ns=entry.get("ns", ()),
            ds=entry.get("ds", ()),
            live=entry.get("live", True),
            options=ReadOptions(
                self._path(settings.include_dir or "."),
                bool(settings.include_dir),
                settings.substitutions,
                settings.provider_types,
                settings.lenient,
            ),
            location=entry.location,
        )
        if "name" in entry:
            yield spec
        elif "files" in entry:
            yield from (replace(spec, name=name, file=path) for path, name in self._matches(entry))

    def _path(self, written: str) -> str:
        folder = posixpath.dirname(self._problems.path)
        return posixpath.normpath(posixpath.join(folder, written.replace("\\", "/")))

    def _file(self, entry: Entry) -> str:
        path = self._path(entry["file"])
        try:
            self._tree.resolve(path)
        except Unreadable as refusal:
            mend = "paths are relative to the policy, and stay inside the repository"
            if isinstance(refusal, Missing):
                if self._before and self._before.exists(path):
                    return path
                folder, name = posixpath.split(path)
                mend = unknown("", name, self._tree.children(folder), mend).rpartition("; ")[2]
            self._problems.add(entry.lines["file"], f"file: {path} {refusal}; {mend}")
        return path

    def _matches(self, entry: Entry) -> Iterator[tuple[str, Name]]:
        line, pattern = entry.lines["files"], entry["files"]
        if pattern.count(patterns.PLACEHOLDER) != 1:
            self._problems.add(line, "files: put {zone} in it once, like zones/{zone}.zone")
            return
        try:
            found = list(patterns.matches(self._tree, self._path(pattern)))
            had_files = self._before and any(patterns.matches(self._before, self._path(pattern)))
        except (ValueError, Unreadable) as error:
            self._problems.add(line, f"files: {pattern}: {error}")
            return
        names = []
        for path, text in found:
            try:
                names.append(parse_name(text))
                self._tree.resolve(path)
            except ValueError as error:
                self._problems.add(line, f"files: it matches {path}, but {error}")
            except Unreadable as refusal:
                self._problems.add(line, f"files: {path} {refusal}; put the file itself there")
            else:
                if names[-1] not in entry.get("exclude", ()):
                    yield path, names[-1]
        if (
            not had_files
            and len(names) == len(found)
            and set(names) <= set(entry.get("exclude", ()))
        ):
            text = f"files: {pattern} matches no file; it is relative to the policy's folder"
            self._problems.add(line, text)

    def _waiver(self, entry: Entry, zones: dict[Name, ZoneSpec]) -> Waiver:
        covers = frozenset(tags_named(entry["tag"]))
        is_for_a_retired_zone = all(tag == "CHANGE_ZONE_REMOVED" for _, tag in covers)
        if zones and entry.get("zone") not in (None, *zones) and not is_for_a_retired_zone:
            text = unknown(
                "zone", entry["zone"], zones, "list it under `zones`, or drop the waiver"
            )
            self._problems.add(entry.lines["zone"], text)
        return Waiver(**entry, covers=covers, location=entry.location)

    def _network(self, top: Entry) -> NetworkSettings:
        if not (entry := top.get("network")):
            return NetworkSettings()
        given = {key: value for key, value in entry.items() if key == "hints" or value != "auto"}
        if given.get("ipv4") is False and given.get("ipv6") is False:
            self._problems.add(entry.lines["ipv6"], "IPv4 and IPv6 are both off; turn one on")
        if given.pop("hints", None) and (text := self._read(entry, "hints")) is not None:
            try:
                given["hints"] = parse_hints(text, self._path(entry["hints"]))
            except BadInput as error:
                self.hint_problems = error.problems
        return NetworkSettings(**given)

    def _template(self, top: Entry) -> Template | None:
        text = self._read(top, "template") if "template" in top else None
        return None if text is None else Template(self._path(top["template"]), text)

    def _read(self, entry: Entry, key: str) -> str | None:
        path = self._path(entry[key])
        try:
            return decode(self._tree.read(path, LARGEST_POLICY))
        except Unreadable as refusal:
            text = f"{key}: {path} {refusal}; name a file in the repository, relative to the policy"
            self._problems.add(entry.lines[key], text)
            return None


def _contradictions(entry: Entry) -> Iterator[tuple[str, str]]:
    has = entry.lines
    if "files" in has and ("name" in has or "file" in has):
        yield "files", "`files` finds names and files by itself; remove `name` and `file`"
    if "files" not in has and "name" not in has:
        yield "file", "a zone needs `name`, or a `files` pattern"
    if "exclude" in has and "files" not in has:
        yield "exclude", "`exclude` goes with `files`; remove it"
    if "ds" in has and "ns" not in has:
        yield "ds", "`ds` is for an undelegated zone; add its name servers as `ns`"
    if entry.get("live") is False and "file" not in has and "files" not in has:
        yield "live", "with `live: false` and no file, nothing would be checked; add `file`"
