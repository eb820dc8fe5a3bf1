"""The targets of records exist.

This covers the CNAME, ALIAS, MX, NS, SRV, HTTPS and SVCB records that point into this zone, or
into another zone that the policy has a file for. A CNAME for a certificate challenge may point at
nothing, as its target exists only during a renewal.
"""

from collections.abc import Iterator
from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.guesses import NearNames, with_target
from zonegate.cases.file.targets import (
    HOST_TYPES,
    doubtful_pointers,
    is_url,
    may_dangle,
    weigh_as_server,
    written_address,
)
from zonegate.model.findings import Explains, Finding, Tag
from zonegate.model.levels import ERROR
from zonegate.model.loading import Defect
from zonegate.model.names import Name
from zonegate.model.records import Record, select
from zonegate.views.file import FileZone

DANGLING = Tag(
    "FILE_DANGLING_TARGET",
    ERROR,
    "The {type} record of {owner} points at {target}, which {lack}.",
    "Mend the target's spelling, add a record for it, or remove the record that points at it.",
    subject=("owner", "type", "target"),
    explains=Explains.RECORD,
    detail_of=("FILE_MISSING_DOT",),
)
LOOP = Tag(
    "FILE_CNAME_LOOP",
    ERROR,
    "The alias {owner} leads back to itself: {chain}.",
    "Point one of these names at a name that has real records.",
    subject=("owner",),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    aliases, near_names = [], NearNames(zone)
    for record, found in zone.cached(doubtful_pointers):
        if found is None or may_dangle(record):
            continue
        if not found:
            lack = "does not exist"
        elif record.type in HOST_TYPES and not any(map(_may_lead_to_an_address, found)):
            lack = "has no address"
        else:
            if record.type == "CNAME" and found[0].type == "CNAME":
                aliases.append(record)
            continue
        if not written_address(zone, record) and not is_url(record.target):
            finding = DANGLING(
                at=record, owner=record.name, type=record.type, target=record.target, lack=lack
            )
            may_be_a_slip = zone.view == "proposed" and not (found or zone.base_has(record.target))
            if may_be_a_slip and (meant := near_names.of_target(record)):
                finding = with_target(finding, record, meant)
                finding = replace(finding, caution=f"Did you mean {meant}?")
            yield weigh_as_server(zone, record, finding)
    for loop in _loops(zone, aliases):
        yield loop


def _may_lead_to_an_address(record: Record) -> bool:
    return record.type in ("A", "AAAA", "CNAME") or record.may_give_addresses


def _loops(zone: FileZone, aliases: list[Record]) -> Iterator[Finding]:
    followed: set[Record] = set()
    for first in aliases:
        chain: list[Record] = []
        record: Record | None = first
        while record and record not in followed:
            followed.add(record)
            chain.append(record)
            record = next(
                iter(select(zone.zone_set.records_at(record.target) or (), "CNAME")), None
            )
        if record and record in chain:
            loop = chain[chain.index(record) :]
            if own := [r for r in loop if r in zone.data.nodes.get(r.name, ())]:
                start = loop.index(min(own, key=lambda r: r.name))
                names: list[Name] = [r.name for r in (*loop[start:], *loop[: start + 1])]
                finding = LOOP(at=own[::-1], owner=names[0], chain=" -> ".join(names[:12]))
                defect = Defect.CNAME_LOOP if len(own) == len(loop) else None  # within one zone
                yield zone.file.loader.weigh(finding, defect)
