"""A policy, once it is read."""

import posixpath
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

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


def read_options(settings: Settings, include_dir: str, *, maps_absolute: bool) -> ReadOptions:
    return ReadOptions(
        include_dir,
        maps_absolute,
        settings.substitutions,
        settings.provider_types,
        settings.lenient,
    )
