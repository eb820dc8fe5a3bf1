"""Records stand at the names where programs ask for them.

SRV and TLSA records are asked for at `_service._protocol.NAME`, a DMARC policy at `_dmarc.NAME`,
and a PTR record at all parts of an address. A record that an alias or a PTR of the policy's files
leads to may stand anywhere. So may the instances of service discovery (RFC 6763), the permissions
for DMARC reports, and a further, named DMARC policy that other domains may share.
"""

import re
from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Explains, Finding, Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import ROOT, Name, is_within, join, labels, rebased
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


def _own_labels(zone: FileZone, name: Name) -> list[str]:
    return labels(rebased(name, zone.name, ROOT))


def _services(zone: FileZone) -> Iterator[tuple[Record, Finding]]:
    for record in {(r.name, r.type): r for r in zone.data.served("SRV", "TLSA")[::-1]}.values():
        own = _own_labels(zone, record.name)
        # An instance has a name of its own before the service, and a TXT record.
        is_instance = _starts_right(own[1:]) and zone.data.get(record.name, "TXT")
        if not _starts_right(own) and not is_instance and (meant := _in_order(own)):
            name = join(".".join(meant), zone.name)
            yield record, SERVICE_LABELS(record, owner=record.name, type=record.type, meant=name)


def _starts_right(own: list[str]) -> bool:
    has_underscores = len(own) > 1 and all(label.startswith(("_", "*")) for label in own[:2])
    return has_underscores and (own[0][1:] not in PROTOCOLS or own[1][1:] in PROTOCOLS)


def _in_order(own: list[str]) -> list[str] | None:
    """None unless a service and a protocol can be told."""
    protocols = [label for label in own if label.removeprefix("_") in PROTOCOLS]
    if len(own) < 2 or not protocols or not any(label.startswith("_") for label in own):
        return None
    rest = own.copy()
    rest.remove(protocol := max(protocols, key=len))
    rest.remove(service := next((label for label in rest if label.startswith("_")), rest[0]))
    return [f"_{service.removeprefix('_')}", f"_{protocol.removeprefix('_')}", *rest]


def _policies(zone: FileZone) -> Iterator[tuple[Record, Finding]]:
    for record in zone.data.served("TXT"):
        name = record.name
        is_in_place = name.startswith(("_dmarc.", "*.")) or "._report._dmarc." in name
        if is_in_place or not _IS_DMARC(joined_text(record)):
            continue
        own = _own_labels(zone, name)
        domain = [label for label in own if "dmarc" not in label and not label.startswith("_")]
        meant = join(".".join(["_dmarc", *domain]), zone.name)
        is_shared = domain != own and meant in zone.data.nodes
        if not is_shared:
            yield record, DMARC_NAME(at=record, owner=name, meant=meant)


def _reverse_names(zone: FileZone) -> Iterator[tuple[Record, Finding]]:
    for top, (needed, shape) in ADDRESS_PARTS.items():
        if not is_within(zone.name, top):
            continue
        for record in zone.data.served("PTR"):
            parts = labels(record.name)[:-2]
            is_short = len(parts) < needed and all(re.fullmatch(shape, part) for part in parts)
            if is_short and not is_within(record.target, top):  # RFC 4183 names networks so
                yield record, SHORT_PTR(record, owner=record.name, count=len(parts), needed=needed)
