"""From the entries under `zones` to the zones and the files that they name."""

import posixpath
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from zonegate import formats
from zonegate.model.names import Name, parse_name
from zonegate.model.settings import (
    ONLY_ID,
    Settings,
    Source,
    ZoneSpec,
)
from zonegate.policy import patterns
from zonegate.policy.kinds import Entry, Problems
from zonegate.policy.listing import Listing
from zonegate.policy.policy import path_from, read_options
from zonegate.policy.schema import SOURCE_KEYS
from zonegate.sources.tree import Missing, Tree, Unreadable


class ZoneEntries:
    def __init__(
        self, tree: Tree, before: Tree | None, problems: Problems, leave_out: tuple[str, ...]
    ) -> None:
        self._before = before
        self._tree = tree
        self._problems = problems
        self._leave_out = leave_out
        self.listing = Listing(tree, problems)
        self.excluded_files: set[str] = set()
        self.sources: list[ZoneSpec] = []
        self.knows_all_zones = True  # False if a source that names them fails

    def add(self, entry: Entry, settings: Settings) -> list[ZoneSpec]:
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
            return self._list_source(entry, spec, self.file(entry, key), key)
        specs = list(self._zones(entry, spec))
        for each in specs:
            self.listing.add(each, entry)
        return specs

    def add_planned(self, top: Entry, settings: Settings) -> None:
        """The sources that have a plan, and that no entry lists."""
        for path, plan in self._tree.plans.items():
            if not any(listed.file == path for listed in self.sources):
                spec = ZoneSpec("", settings, location=top.location)
                self._list_source(Entry(top.location), spec, path, plan.policy_key)

    def _list_source(self, entry: Entry, spec: ZoneSpec, path: str, key: str) -> list[ZoneSpec]:
        settings = spec.settings
        if spec.name:
            settings = replace(settings, zone_ids=(*settings.zone_ids, (ONLY_ID, spec.name)))
        source = Source(path, "", read_options(settings, self._problems.path), key)
        spec = replace(spec, name="", settings=settings, source=source)
        if any(other.source == source for other in self.sources):
            text = f"{key}: {path} is listed twice with the same variables; keep one"
            self._problems.add(entry.location.line, text)
        self.sources.append(spec)
        if not self._tree.kind(path):
            return []
        files, remainder = formats.read_whole(self._tree, source)
        self.knows_all_zones &= not remainder.errors
        specs = []
        for file in files.values():
            if file.name not in entry.get("exclude", ()):
                own = replace(settings, internal=settings.internal or file.is_internal)
                specs.append(replace(spec, name=file.name, view=file.view, settings=own))
                self.listing.add_from_source(specs[-1], file)
        return specs

    def _zones(self, entry: Entry, spec: ZoneSpec) -> Iterator[ZoneSpec]:
        options = read_options(spec.settings, self._problems.path)
        if "file" in entry and "name" in entry:
            yield replace(spec, source=Source(self.file(entry, "file"), spec.name, options))
        elif "name" in entry:
            yield spec
        elif "files" in entry:
            for path, name in self._matches(entry):
                source = Source(path, name, options)
                if formats.format_of(self._tree, source).is_zone(self._tree, source):
                    yield replace(spec, name=name, source=source)

    def require_something_to_check(self, zones: list[ZoneSpec], entries: list[Entry]) -> None:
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

    def file(self, entry: Entry, key: str, written: str | None = None) -> str:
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
                    self.excluded_files.add(path)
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
