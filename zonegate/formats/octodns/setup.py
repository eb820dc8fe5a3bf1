"""How octoDNS is set up to read one zone."""

from typing import NamedTuple

from zonegate.model.zone_file import Remark


class Provider(NamedTuple):
    """A YamlProvider. The defaults are for a zone whose configuration is not in the repository."""

    default_ttl: int = 3600
    order_mode: str = ""  # empty if no order is enforced
    replaces: bool = False  # a record set takes the place of an earlier one
    escapes_semicolons: bool | None = None  # None if that is not known


class Setup(NamedTuple):
    files: tuple[tuple[str, Provider], ...]  # in the order of their reading
    places: tuple[str, ...] = ()  # its own files and folders, any of which a policy may name
    is_lenient: bool = False
    sub_zones: frozenset[str] = frozenset()  # relative to the zone
    drops_what_is_in_sub_zones: bool = False
    validators: str = "{}"  # the manager's setting, as JSON
    own_validators: str = "{}"  # the zone's
    processors: tuple[str, ...] = ()  # the names of their classes
    other_sources: tuple[str, ...] = ()
    refusals: tuple[Remark, ...] = ()  # faults of the configuration
