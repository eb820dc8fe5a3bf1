"""A team's own rules, and the patterns of names that they are written with."""

import re
from dataclasses import field
from fnmatch import fnmatchcase
from ipaddress import IPv4Network, IPv6Network, ip_address
from typing import Literal

from zonegate.model.classes import dataclass
from zonegate.model.names import ROOT, Name, absolute, from_absolute, is_within, join
from zonegate.model.records import ADDRESS_TYPES, POINTING_TYPES, Location, Record, essence

Verb = Literal["require", "allow", "forbid", "protect"]
Network = IPv4Network | IPv6Network

is_pattern = re.compile(r"[*?\[]").search
# A pattern for targets that ends like `example.net` is meant as it stands, even without its dot.
_ENDS_LIKE_A_DOMAIN = re.compile(r"(?:^|\.)[a-z\d-]+\.[a-z]{2,}$").search


def name_fits(name: Name, pattern: str, zone: Name) -> bool:
    """A pattern is relative to the zone unless it ends in a dot, and `@` is the zone's own name."""
    if pattern.endswith("."):
        return fnmatchcase(absolute(name), pattern)
    relative = "@" if name == zone else name.removesuffix(f".{zone}")
    return is_within(name, zone) and fnmatchcase(relative, pattern)


def caa_authority(record: Record) -> str | None:
    """The domain in a CAA record that names who may issue; empty if nobody may."""
    if not record.data.tag.lower().startswith(b"issue"):
        return None
    return str(record.data.value.decode("latin-1").partition(";")[0].strip().lower())


@dataclass(frozen=True)
class Rule:
    """One demand. A rule of the policy with several names, types or demands makes several."""

    verb: Verb
    name: str = "*"
    type: str = ""  # empty: all
    patterns: tuple[str, ...] = ()  # these two are what `allow` lists
    networks: tuple[Network, ...] = ()
    reason: str = field(default="", compare=False)
    location: Location | None = field(default=None, compare=False)

    def __str__(self) -> str:
        return " ".join(filter(None, (self.verb, self.name if self.is_named else "", self.type)))

    @property
    def is_named(self) -> bool:
        return self.name != "*"

    def allowed(self, zone: Name, *, as_names: bool) -> list[str]:
        """In words. A pattern for names is shown as it is understood."""
        patterns = (
            _whole(each, zone) if as_names and not _ENDS_LIKE_A_DOMAIN(each) else each
            for each in self.patterns
        )
        return [*map(str, self.networks), *patterns]

    def only_name(self, zone: Name) -> Name | None:
        """The name that it is about, unless it has a pattern."""
        return None if is_pattern(self.name) else _whole(self.name, zone)

    def covers(self, name: Name, zone: Name) -> bool:
        return name_fits(name, self.name, zone)

    def may_apply_to(self, zone: Name) -> bool:
        """False if its name is absolute, and elsewhere."""
        name = _whole(self.name, zone)
        if not is_pattern(name):
            return is_within(name, zone)
        fixed_end = re.split(r"[*?\]]", name)[-1]
        return is_within(fixed_end, zone) or zone.endswith(fixed_end)

    @property
    def judged_types(self) -> set[str]:
        """Where `allow` has no type, what it lists tells what it is about."""
        if self.type:
            return {self.type}
        addresses = ADDRESS_TYPES if self.networks else ()
        return {*addresses, *(POINTING_TYPES if self.patterns else ())}

    def allows(self, record: Record, zone: Name) -> bool:
        """A record that points nowhere, or lets nobody issue, is always allowed."""
        if record.has_target:
            return record.target == ROOT or self.allows_target(record.target, zone)
        texts = [essence(record).lower()]
        if record.type in ADDRESS_TYPES:
            if any(ip_address(record.text) in network for network in self.networks):
                return True
        elif record.type == "CAA":
            if not (authority := caa_authority(record)):
                return True
            texts += [authority, f"{authority}."]
        return any(fnmatchcase(text, pattern) for text in texts for pattern in self.patterns)

    def allows_target(self, target: Name, zone: Name) -> bool:
        whole = (f"{pattern}." for pattern in self.patterns if _ENDS_LIKE_A_DOMAIN(pattern))
        return any(name_fits(target, pattern, zone) for pattern in (*self.patterns, *whole))

    def implies(self, other: "Rule", zone: Name) -> bool:
        """Whether, in this zone, all that breaks the other rule breaks this one."""
        if self.verb != other.verb and (self.verb, other.verb) != ("forbid", "allow"):
            return False
        own, others = _whole(self.name, zone), _whole(other.name, zone)
        if self.verb == "require":
            return own == others and other.type in ("", self.type)
        if self.is_named and not _includes(own, others):
            return False
        if self.verb != "allow":
            return self.type in ("", other.type)
        return self.judged_types >= other.judged_types and self._allows_no_more(other, zone)

    def _allows_no_more(self, other: "Rule", zone: Name) -> bool:
        theirs = [_whole(pattern, zone) for pattern in other.patterns]
        patterns = (any(_includes(t, _whole(own, zone)) for t in theirs) for own in self.patterns)
        networks = (
            any(own[0] in network and own[-1] in network for network in other.networks)
            for own in self.networks
        )
        return all(patterns) and all(networks)


def _includes(wide: str, narrow: str) -> bool:
    """Whether all that fits the second pattern certainly fits the first."""
    can_tell = not is_pattern(narrow) or not ("?" in wide or "[" in wide + narrow)
    return wide == narrow or (can_tell and fnmatchcase(narrow, wide))


def _whole(written: str, zone: Name) -> Name:
    if written.endswith("."):
        return from_absolute(written)
    return zone if written == "@" else join(written, zone)
