"""Following a name to its end as a resolver would, to find the link that fails."""

from enum import Enum, auto
from typing import NamedTuple

from zonegate.model.chain import Break
from zonegate.model.errors import NotTested
from zonegate.model.names import ROOT, Name, is_within
from zonegate.net.resolver import MOST_ALIASES, Lookup
from zonegate.net.validator import Security
from zonegate.views.zone import Zone


class Failure(Enum):
    NO_NAME = auto()
    NO_ADDRESS = auto()
    LOOP = auto()
    SERVERS = auto()  # all of them refuse, fail or are silent
    BOGUS = auto()
    UNPROVEN = auto()  # all is well signed, but a wildcard or an absence lacks its proof


class DeadEnd(NamedTuple):
    failure: Failure
    link: Name
    reason: str  # names the link
    broken_zone: Name | None = None  # the zone whose keys do not validate


async def dead_end(zone: Zone, name: Name, rdtype: str) -> DeadEnd | None:
    """None if the lookup ends well, with records or without."""
    lookup = await zone.lookup(name, rdtype)
    return unresolved(name, lookup) or await not_validated(zone, name, rdtype)


async def dead_end_of_host(zone: Zone, name: Name) -> DeadEnd | None:
    """One address of either family will do."""
    ipv4 = await zone.lookup(name, "A")
    if ipv4.records or not ipv4.is_definite or ipv4.rcode == "NXDOMAIN":
        return await dead_end(zone, name, "A")
    if (ipv6 := await zone.lookup(name, "AAAA")).records or not ipv6.is_definite:
        return await dead_end(zone, name, "AAAA")
    link = _path(name, ipv4)[-1]
    return DeadEnd(Failure.NO_ADDRESS, link, f"{link} has no address")


def unresolved(name: Name, lookup: Lookup) -> DeadEnd | None:
    path = _path(name, lookup)
    link = path[-1]
    if lookup.is_definite:
        is_missing = lookup.rcode == "NXDOMAIN"
        return DeadEnd(Failure.NO_NAME, link, f"{link} does not exist") if is_missing else None
    if len(lookup.aliases) > MOST_ALIASES:
        return _endless(path)
    if lookup.zone in (None, ROOT):
        raise NotTested(f"there is no definite answer for {link}")
    how = {"": "there is no answer", "NOERROR": "the answer lacks authority"}
    what = how.get(lookup.rcode, f"the answer is {lookup.rcode}")
    reason = f"no server of {lookup.zone} resolves {link}: {what}"
    return DeadEnd(Failure.SERVERS, link, reason)


async def not_validated(zone: Zone, name: Name, rdtype: str) -> DeadEnd | None:
    """A break in the zone's own chain is left to the DNSSEC cases."""
    status = await zone.validate(name, rdtype)
    if status.security is Security.UNKNOWN:
        if status.name == ROOT:
            raise NotTested("the root's keys cannot be had, or do not fit the trust anchor")
        raise NotTested(f"no server gives the DNSSEC records of {status.name}")
    if not status.fault or (status.is_whole_zone and is_within(zone.name, status.name)):
        return None
    reason = f"{status.name} fails DNSSEC, as {status.fault.value}"
    if status.fault is Break.NO_KEYS:
        reason = f"{status.name} fails DNSSEC, as it has a DS record and is not signed"
    if status.is_whole_zone:
        return DeadEnd(Failure.BOGUS, status.name, reason, status.name)
    failure = Failure.UNPROVEN if status.fault is Break.NO_PROOF else Failure.BOGUS
    return DeadEnd(failure, status.name, reason)


def _path(name: Name, lookup: Lookup) -> list[Name]:
    return [name, *(alias.target for alias in lookup.aliases)]


def _endless(path: list[Name]) -> DeadEnd:
    for count, link in enumerate(path):
        if link in path[:count]:
            circle = " to ".join(path[: count + 1])
            return DeadEnd(Failure.LOOP, path[count - 1], f"the aliases go round, from {circle}")
    return DeadEnd(Failure.LOOP, path[-1], f"more than {MOST_ALIASES} aliases lead to {path[-1]}")
