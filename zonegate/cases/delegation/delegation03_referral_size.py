"""The parent's referral fits in 512 octets.

A referral is the reply in which the parent sends a resolver on to the zone's name servers. If it
does not fit in a plain UDP packet, a resolver without EDNS must ask again over TCP. The size is
worked out for the longest possible question, with one address of each family where the parent must
send one. When the delegation cannot be looked up, as offline, the zone's own NS records stand in.
"""

from collections.abc import Iterable

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag, higher
from zonegate.model.levels import INFO, WARNING
from zonegate.model.names import ROOT, Name, is_within, label_octets, lineage, parent_of
from zonegate.model.servers import Server
from zonegate.views.zone import Zone

LIMIT = 512
HEADER_AND_QUESTION = 12 + 255 + 4
RECORD_FIELDS = 10  # type, class, TTL and length
POINTER = 2
ADDRESS_SIZES = {4: 4, 6: 16}

TOO_LARGE = Tag(
    "REFERRAL_SIZE_TOO_LARGE",
    WARNING,
    f"A referral to the name servers can take {{size}} octets, and only {LIMIT} are sure to fit.",
    "Use fewer name servers, or shorter names. Names that end in the same domain take less room.",
    worse=higher("size"),
)
FITS = Tag("REFERRAL_SIZE_OK", INFO, f"A referral needs {{size}} of the {LIMIT} octets that fit.")


@case(Judges.DATA, about="NS", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    try:
        delegation = await zone.delegation()
        glue = _glue_size(delegation.servers, await _parent_name(zone))
    except NotTested:
        child = await zone.child()
        is_glue_certain = all(is_within(name, parent_of(zone.name)) for name in child.names)
        glue = _glue_size(child.known, ROOT) if is_glue_certain else 0
        if (least := _size_without_glue(zone.name, child.names) + glue) > LIMIT:
            yield TOO_LARGE(at=child.records, size=least)
        raise
    size = _size_without_glue(zone.name, delegation.names) + glue
    yield (TOO_LARGE if size > LIMIT else FITS)(at=delegation.records, size=size)


async def _parent_name(zone: Zone) -> Name:
    parent = await zone.parent()
    return parent.name if parent.answers else parent_of(zone.name)


def _size_without_glue(zone: Name, names: Iterable[Name]) -> int:
    written = set(lineage(zone))  # the question ends in the zone's name
    return HEADER_AND_QUESTION + sum(
        _write(zone, written) + RECORD_FIELDS + _write(name, written) for name in names
    )


def _write(name: Name, written: set[Name]) -> int:
    """The octets that a name takes, when an ending that is already written is only pointed at."""
    size = 0
    for ending, label in zip(lineage(name), [*label_octets(name), b""], strict=True):
        if ending in written and ending != ROOT:
            return size + POINTER
        written.add(ending)
        size += 1 + len(label)
    return size


def _glue_size(servers: list[Server], parent: Name) -> int:
    """A family needs an address unless one of its servers can be looked up elsewhere."""
    size = 0
    for version, address_size in ADDRESS_SIZES.items():
        names = [server.name for server in servers if server.version == version]
        if names and all(is_within(name, parent) for name in names):
            size += POINTER + RECORD_FIELDS + address_size
    return size
