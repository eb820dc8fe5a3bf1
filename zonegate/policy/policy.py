"""A policy, once it is read."""

import posixpath
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from zonegate.model.classes import dataclass
from zonegate.model.names import Name
from zonegate.model.settings import (
    NetworkSettings,
    ReadOptions,
    Settings,
    Template,
    Waiver,
    ZoneKey,
    ZoneSpec,
)
from zonegate.policy import patterns

RETIRING = "CHANGE_ZONE_REMOVED"  # a waiver of it outlives its zone
NOT_LISTED = "CHANGE_ZONE_NOT_LISTED"
OF_UNLISTED_ZONES = {RETIRING, NOT_LISTED}


@dataclass(frozen=True)
class Policy:
    path: str
    text: str
    settings: Settings
    zones: list[ZoneSpec]
    waivers: list[Waiver]
    network: NetworkSettings
    template: Template | None
    leave_out: tuple[str, ...]
    generated: tuple[str, ...]
    excluded_zones: set[Name]
    excluded_files: set[str]
    sources: list[ZoneSpec]  # the entries that name their zones themselves, each without a name

    @cached_property
    def by_key(self) -> dict[ZoneKey, ZoneSpec]:
        return {spec.key: spec for spec in self.zones}

    @property
    def retired(self) -> set[Name]:
        waived = {w.zone for w in self.waivers if w.zone and RETIRING in w.tags}
        return waived - {spec.name for spec in self.zones}

    def leaves_out(self, path: str) -> bool:
        is_excluded = not self.excluded_files.isdisjoint(patterns.with_folders(path))
        return is_excluded or self._covers(self.leave_out, path)

    def is_generated(self, path: str) -> bool:
        return self._covers(self.generated, path)

    def _covers(self, globs: Iterable[str], path: str) -> bool:
        return patterns.covers(globs, posixpath.dirname(self.path), path)

    def with_views_of(self, later: "Policy") -> "Policy":
        """A zone whose file only gets another `view` there is still the same zone."""

        # A source may tell that it is another one, as a private zone is in place of a public one.
        def sameness(spec: ZoneSpec) -> object:
            is_of_many = spec.source and not spec.source.zone
            return spec.name, spec.file, is_of_many and spec.settings.internal

        new = {sameness(s): s.view for s in later.zones if s.key not in self.by_key}
        zones = [
            s if s.key in later.by_key else replace(s, view=new.pop(sameness(s), s.view))
            for s in self.zones
        ]
        return replace(self, zones=zones)

    def with_zone(self, spec: ZoneSpec) -> ZoneSpec:
        """The zone with what this policy says for all zones."""
        waivers = tuple(waiver for waiver in self.waivers if waiver.zone in (None, spec.name))
        return replace(
            spec,
            waivers=waivers,
            network=self.network,
            leave_out=self.leave_out,
            generated=self.generated,
        )


def path_from(policy: str, written: str) -> str:
    """A path in a policy is relative to that policy's folder."""
    folder = posixpath.dirname(policy)
    return posixpath.normpath(posixpath.join(folder, written.replace("\\", "/")))


def read_options(settings: Settings, policy: str) -> ReadOptions:
    return ReadOptions(
        include_dir=path_from(policy, settings.include_dir or "."),
        maps_absolute_includes=bool(settings.include_dir),
        substitutions=settings.substitutions,
        provider_types=settings.provider_types,
        lenient=settings.lenient,
        server=settings.server,
        check_names=settings.check_names,
        external_includes=settings.external_includes,
        variables=settings.variables,
        variable_files=tuple(path_from(policy, each) for each in settings.variable_files),
        zone_ids=settings.zone_ids,
    )
