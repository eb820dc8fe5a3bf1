"""Reading a policy file."""

from copy import deepcopy
from dataclasses import replace
from functools import lru_cache

from zonegate.cases.catalog import tags_named
from zonegate.model.errors import BadInput, unknown
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.settings import (
    NetworkSettings,
    Settings,
    Template,
    Waiver,
    ZoneSpec,
)
from zonegate.net.hints import parse_hints
from zonegate.policy import rules
from zonegate.policy.kinds import Entry, Problems
from zonegate.policy.policy import OF_UNLISTED_ZONES, Policy, path_from
from zonegate.policy.schema import POLICY
from zonegate.policy.settings import override
from zonegate.policy.zone_entries import ZoneEntries
from zonegate.sources.text import decode
from zonegate.sources.tree import Tree, Unreadable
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
        self.hint_problems: tuple[str, ...] = ()

    def build(self, top: Entry, policy_text: str) -> Policy:
        leave_out = top.get("leave_out", ())
        listed = ZoneEntries(self._tree, self._before, self._problems, leave_out)
        settings = override(Settings(), top)
        if not top.get("zones"):
            text = "the policy lists no zone; add `zones: [example.org]`"
            self._problems.add(top.lines.get("zones"), text)
        for entry in (top, *top.get("zones", ())):
            for written in entry.get("variable_files", ()):
                listed.file(entry, "variable_files", written)
        for entry in top.get("zones", ()):
            self._check_rules(entry, listed.add(entry, override(settings, entry)))
        listed.add_planned(top, settings)
        zones = listed.listing.zones()
        known = zones if listed.knows_all_zones else []
        listed.require_something_to_check(known, top.get("zones", []))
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
            leave_out=leave_out,
            generated=top.get("generated", ()),
            excluded_zones=excluded.difference(names),
            excluded_files=listed.excluded_files,
            sources=listed.sources,
        )
        return replace(policy, zones=list(map(policy.with_zone, zones)))

    def _check_rules(self, entry: Entry, zones: list[ZoneSpec]) -> None:
        for rule in entry.get("rules", ()):
            for key, problem in rules.faults_of(rule, zones):
                self._problems.add(rule.lines.get(key, rule.location.line), problem)

    def _path(self, written: str) -> str:
        return path_from(self._problems.path, written)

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
