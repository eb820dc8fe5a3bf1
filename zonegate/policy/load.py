"""Reading a policy file."""

import posixpath
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache

from zonegate import formats
from zonegate.cases.catalog import tags_named
from zonegate.model.errors import BadInput, unknown
from zonegate.model.names import Name, parse_name
from zonegate.model.records import Location
from zonegate.model.settings import (
    ONLY_ID,
    NetworkSettings,
    Settings,
    Source,
    Template,
    Waiver,
    ZoneSpec,
)
from zonegate.net.hints import parse_hints
from zonegate.policy import patterns, rules
from zonegate.policy.kinds import Entry, Problems
from zonegate.policy.listing import Listing
from zonegate.policy.policy import OF_UNLISTED_ZONES, Policy, path_from, read_options
from zonegate.policy.schema import POLICY, SOURCE_KEYS
from zonegate.policy.settings import override
from zonegate.sources.text import decode
from zonegate.sources.tree import Missing, Tree, Unreadable
from zonegate.sources.yaml_nodes import BadYaml, compose

LARGEST_POLICY = 2**20
MOST_ZONES = 20_000
MOST_WAIVERS = 2000


def read_policy(tree: Tree, path: str) -> str:
    try:
        return decode(tree.read(path, LARGEST_POLICY))
    except Unreadable as refusal:
        raise BadInput(f"{path}: the policy {refusal}") from None


def load_policy(text: str, path: str, tree: Tree, *, before: Tree | None = None) -> Policy:
    """`tree` holds the files that the policy names. Raises BadInput with every problem.

    A file that only `before` has is no problem here: a case reports that it was removed.
    """
    top, invalid = _parse(text, path)
    problems = deepcopy(invalid)
    loader = _Loader(tree, before, problems)
    policy = loader.build(top, text)
    if problems.lines() or loader.hint_problems:
        raise BadInput(*problems.lines(), *loader.hint_problems)
    return policy


def load_usable_part(text: str, path: str, tree: Tree) -> Policy:
    """For a tree that the policy need not fit. Only its keys and values must be valid."""
    top, invalid = _parse(text, path)
    if invalid.lines():
        return load_policy(text, path, tree)  # raises
    return _Loader(tree, None, Problems(path, are_shown=False)).build(top, text)


@lru_cache(maxsize=4)  # the base's policy is mostly the same text, and YAML is slow to read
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
        self._leave_out: tuple[str, ...] = ()
        self._excluded_files: set[str] = set()
        self._listing = Listing(tree, problems)
        self._sources: list[ZoneSpec] = []
        self._knows_all_zones = True  # False if a source that names them fails
        self.hint_problems: tuple[str, ...] = ()

    def build(self, top: Entry, policy_text: str) -> Policy:
        self._leave_out = top.get("leave_out", ())
        settings = override(Settings(), top)
        if not top.get("zones"):
            text = "the policy lists no zone; add `zones: [example.org]`"
            self._problems.add(top.lines.get("zones"), text)
        for entry in (top, *top.get("zones", ())):
            for written in entry.get("variable_files", ()):
                self._file(entry, "variable_files", written)
        for entry in top.get("zones", ()):
            self._check_rules(entry, self._list(entry, override(settings, entry)))
        for path, plan in self._tree.plans.items():
            if not any(listed.file == path for listed in self._sources):
                spec = ZoneSpec("", settings, location=top.location)
                self._list_source(Entry(top.location), spec, path, plan.policy_key)
        zones = self._listing.zones()
        known = zones if self._knows_all_zones else []
        self._require_something_to_check(known, top.get("zones", []))
        self._check_rules(top, known)
        for key, count, most in (
            ("zones", len(zones), MOST_ZONES),
            ("waivers", len(top.get("waivers", ())), MOST_WAIVERS),
        ):
            if count > most:
                text = f"more than the limit of {most} {key}; split the policy"
                raise BadInput(f"{self._problems.path}:{top.lines[key]}: {text}")
        names = list(dict.fromkeys(spec.name for spec in zones))
        excluded = {name for entry in top.get("zones", ()) for name in entry.get("exclude", ())}
        policy = Policy(
            path=self._problems.path,
            text=policy_text,
            settings=settings,
            zones=[],
            waivers=[
                self._waiver(entry, names if known else []) for entry in top.get("waivers", ())
            ],
            network=self._network(top),
            template=self._template(top),
            leave_out=self._leave_out,
            generated=top.get("generated", ()),
            excluded_zones=excluded.difference(names),
            excluded_files=self._excluded_files,
            sources=self._sources,
        )
        return replace(policy, zones=list(map(policy.with_zone, zones)))

    def _check_rules(self, entry: Entry, zones: list[ZoneSpec]) -> None:
        for rule in entry.get("rules", ()):
            for key, problem in rules.faults_of(rule, zones):
                self._problems.add(rule.lines.get(key, rule.location.line), problem)

    def _list(self, entry: Entry, settings: Settings) -> list[ZoneSpec]:
        for key, problem in _contradictions(entry):
            self._problems.add(entry.lines.get(key, entry.location.line), problem)
        if settings.ttl.min > settings.ttl.max:
            self._problems.add(entry.lines.get("ttl"), "ttl: `min` is above `max`; swap them")
        spec = ZoneSpec(
            name=entry.get("name", ""),
            settings=settings,
            view=entry.get("view", ""),
            ns=entry.get("ns", ()),
            ds=entry.get("ds", ()),
            live=entry.get("live", True),
            location=entry.location,
        )
        if key := next((key for key in SOURCE_KEYS if key in entry), ""):
            return self._list_source(entry, spec, self._file(entry, key), key)
        specs = list(self._zones(entry, spec))
        for each in specs:
            self._listing.add(each, entry)
        return specs

    def _list_source(self, entry: Entry, spec: ZoneSpec, path: str, key: str) -> list[ZoneSpec]:
        settings = spec.settings
        if spec.name:
            settings = replace(settings, zone_ids=(*settings.zone_ids, (ONLY_ID, spec.name)))
        source = Source(path, "", read_options(settings, self._problems.path), key)
        spec = replace(spec, name="", settings=settings, source=source)
        if any(other.source == source for other in self._sources):
            text = f"{key}: {path} is listed twice with the same variables; keep one"
            self._problems.add(entry.location.line, text)
        self._sources.append(spec)
        if not self._tree.kind(path):
            return []
        files, remainder = formats.read_whole(self._tree, source)
        self._knows_all_zones &= not remainder.errors
        specs = []
        for file in files.values():
            if file.name not in entry.get("exclude", ()):
                own = replace(settings, internal=settings.internal or file.is_internal)
                specs.append(replace(spec, name=file.name, view=file.view, settings=own))
                self._listing.add_from_source(specs[-1], file)
        return specs

    def _zones(self, entry: Entry, spec: ZoneSpec) -> Iterator[ZoneSpec]:
        options = read_options(spec.settings, self._problems.path)
        if "file" in entry and "name" in entry:
            yield replace(spec, source=Source(self._file(entry, "file"), spec.name, options))
        elif "name" in entry:
            yield spec
        elif "files" in entry:
            for path, name in self._matches(entry):
                source = Source(path, name, options)
                if formats.format_of(self._tree, source).is_zone(self._tree, source):
                    yield replace(spec, name=name, source=source)

    def _require_something_to_check(self, zones: list[ZoneSpec], entries: list[Entry]) -> None:
        """An entry without a file may only give the settings of another entry's zone."""
        without_file = {spec.location: spec for spec in zones if not spec.source}
        for entry in entries:
            if not (spec := without_file.get(entry.location)) or "file" in entry.lines:
                continue
            if spec.settings.internal and "ns" not in entry.lines:
                text = "an internal zone needs `file` or `ns`; add one"
                self._problems.add(entry.location.line, text)
            if not spec.live:
                text = "with `live: false` and no file, nothing would be checked; add `file`"
                self._problems.add(entry.lines["live"], text)

    def _path(self, written: str) -> str:
        return path_from(self._problems.path, written)

    def _file(self, entry: Entry, key: str, written: str | None = None) -> str:
        path = self._path(written or entry[key])
        try:
            self._tree.resolve(path)
        except Unreadable as refusal:
            mend = "paths are relative to the policy, and stay inside the repository"
            if isinstance(refusal, Missing):
                if not self._problems.are_shown or (self._before and self._before.exists(path)):
                    return path
                mend = self._where_it_may_be(path) or mend
            self._problems.add(entry.lines[key], f"{key}: {path} {refusal}; {mend}")
        return path

    def _where_it_may_be(self, path: str) -> str | None:
        folder, name = posixpath.split(path)
        if moved := [
            other
            for other in self._tree.files()
            if posixpath.basename(other) == name and other != path
        ]:
            return f"if it has moved to {moved[0]}, give that path, relative to the policy"
        nearest = get_close_matches(name[:100], self._tree.children(folder), n=1)
        return f"did you mean {nearest[0]!r}?" if nearest else None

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
        folder, taken = posixpath.dirname(self._problems.path), 0
        for path, text in found:
            if patterns.covers(self._leave_out, folder, path):
                continue
            try:
                name = parse_name(text)
                self._tree.resolve(path)
            except ValueError as error:
                self._problems.add(line, f"files: it matches {path}, but {error}")
            except Unreadable as refusal:
                self._problems.add(line, f"files: {path} {refusal}; put the file itself there")
            else:
                if name in entry.get("exclude", ()):
                    self._excluded_files.add(path)
                    continue
                yield path, name
            taken += 1
        if not taken and not had_files:
            text = f"files: {pattern} {self._why_empty(pattern)}"
            self._problems.add(line, f"{text}; it is relative to the policy's folder")

    def _why_empty(self, pattern: str) -> str:
        try:
            self._tree.resolve(self._path(pattern))
        except Unreadable as refusal:
            if not isinstance(refusal, Missing):
                return str(refusal)
        return "matches no file"

    def _waiver(self, entry: Entry, zones: list[Name]) -> Waiver:
        waiver = Waiver(
            **entry, covers=frozenset(tags_named(entry["tag"])), location=entry.location
        )
        is_for_an_unlisted_zone = waiver.tags <= OF_UNLISTED_ZONES
        if zones and waiver.zone not in (None, *zones) and not is_for_an_unlisted_zone:
            text = unknown(
                "zone", entry["zone"], zones, "list it under `zones`, or drop the waiver"
            )
            self._problems.add(entry.lines["zone"], text)
        return waiver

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
    if sources := [key for key in SOURCE_KEYS if key in has]:
        own = {"file", "files", "view", "ns", "ds", *sources[1:]}
        if not any(each.knows_zones_by_id for each in formats.FORMATS if each.policy_key in has):
            own.add("name")
        for key in own & has.keys():
            yield key, f"`{sources[0]}` finds its zones by itself; remove `{key}`"
        return
    if "files" in has and ("name" in has or "file" in has):
        yield "files", "`files` finds names and files by itself; remove `name` and `file`"
    if "files" not in has and "name" not in has:
        yield "file", "a zone needs `name`, or a `files` pattern"
    if "exclude" in has and "files" not in has:
        yield "exclude", "`exclude` goes with `files`; remove it"
