"""Records stand at the names where programs ask for them.

SRV and TLSA records are asked for at `_service._protocol.NAME`, a DMARC policy at `_dmarc.NAME`,
and a PTR record at all parts of an address. A record that an alias or a PTR of the policy's files
leads to may stand anywhere. So may the instances of service discovery (RFC 6763), and the
permissions for DMARC reports.
"""

import re
from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Explains, Finding, Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import Name, is_within, labels
from zonegate.model.records import Record, joined_text
from zonegate.views.file import FileZone

PROTOCOLS = ("tcp", "udp", "tls", "sctp")
ADDRESS_PARTS = {"in-addr.arpa": (4, r"\d{1,3}"), "ip6.arpa": (32, r"[\da-f]")}

_IS_DMARC = re.compile(r"v\s*=\s*DMARC1\s*(;|$)", re.IGNORECASE).match
_GRAVER = ("FILE_MISSING_DOT",)

SERVICE_LABELS = Tag(
    "FILE_SERVICE_LABELS_MISPLACED",
    WARNING,
    "No program asks for the {type} record at {owner}. Did you mean {meant}?",
    "The name starts with the service or port and then the protocol, each with an underscore.",
    subject=("owner", "type"),
    detail_of=_GRAVER,
)
DMARC_NAME = Tag(
    "FILE_DMARC_AT_WRONG_NAME",
    WARNING,
    "Receivers do not look for a DMARC policy at {owner}. Did you mean {meant}?",
    "Move the TXT record to the name that starts with `_dmarc`.",
    subject=("owner",),
    detail_of=_GRAVER,
    explains=Explains.RECORD,
)
SHORT_PTR = Tag(
    "FILE_PTR_NAME_TOO_SHORT",
    WARNING,
    "The PTR record at {owner} is for no address: that has {count} parts of the {needed}.",
    "Write all parts of the address that the zone's name lacks, the last one first. In "
    "`0.192.in-addr.arpa`, 192.0.2.7 is `7.2`.",
    subject=("owner",),
    detail_of=_GRAVER,
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    for record, finding in (*_services(zone), *_policies(zone), *_reverse_names(zone)):
        if not any(r.is_alias or r.type == "PTR" for r in zone.pointers_at(record.name)):
            yield finding


def _services(zone: FileZone) -> Iterator[tuple[Record, Finding]]:
    for record in {(r.name, r.type): r for r in zone.data.served("SRV", "TLSA")[::-1]}.values():
        own = labels(record.name)[: -len(labels(zone.name)) or None]
        if (meant := _in_order(own)) and meant != own and not _is_an_instance(zone, record, own):
            name = ".".join([*meant, *labels(zone.name)])
            yield record, SERVICE_LABELS(record, owner=record.name, type=record.type, meant=name)


def _in_order(own: list[str]) -> list[str] | None:
    """None unless a service and a protocol can be told."""
    protocols = [label for label in own if label.removeprefix("_") in PROTOCOLS]
    if not protocols or "*" in own or not any(label.startswith("_") for label in own):
        return None
    if all(label.startswith("_") for label in own[:2]) and own[0] not in protocols[-1:]:
        return None
    rest = own.copy()
    rest.remove(protocol := max(protocols, key=len))
    if not rest:
        return None
    rest.remove(service := next((label for label in rest if label.startswith("_")), rest[0]))
    return [f"_{service.removeprefix('_')}", f"_{protocol.removeprefix('_')}", *rest]


def _is_an_instance(zone: FileZone, record: Record, own: list[str]) -> bool:
    """It has a name of its own before the service, and a TXT record."""
    is_before_service = _in_order(own[1:]) in (None, own[1:]) and len(own) > 2
    return is_before_service and bool(zone.data.get(record.name, "TXT"))


def _policies(zone: FileZone) -> Iterator[tuple[Record, Finding]]:
    for record in zone.data.served("TXT"):
        name = record.name
        if name.startswith(("_dmarc.", "*.")) or "._report._dmarc." in name:
            continue
        if "=" in record.text and _IS_DMARC(joined_text(record)):
            yield record, DMARC_NAME(at=record, owner=name, meant=f"_dmarc.{_domain(zone, name)}")


def _domain(zone: FileZone, name: Name) -> Name:
    """The name without its attempt at `_dmarc`."""
    own = labels(name)[: -len(labels(zone.name)) or None]
    kept = [label for label in own if "dmarc" not in label and not label.startswith("_")]
    return ".".join([*kept, *labels(zone.name)])


def _reverse_names(zone: FileZone) -> Iterator[tuple[Record, Finding]]:
    for top, (needed, shape) in ADDRESS_PARTS.items():
        for record in zone.data.served("PTR") if is_within(zone.name, top) else ():
            parts = labels(record.name)[:-2]
            is_short = len(parts) < needed and all(re.fullmatch(shape, part) for part in parts)
            if is_short and not is_within(record.target, top):  # RFC 4183 names networks so
                yield record, SHORT_PTR(record, owner=record.name, count=len(parts), needed=needed)
