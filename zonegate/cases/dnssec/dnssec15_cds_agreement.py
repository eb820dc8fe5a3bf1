"""CDS and CDNSKEY records agree with each other, and are the same on all servers.

With these optional records a zone asks its parent to update its DS records (RFC 7344). Some
parents read one type and some the other, so a zone should have both, for the same keys. A parent
that gets different requests from different servers acts on none, or on the wrong one.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED
from zonegate.cases.dnssec.cds import is_delete, request_in, tag_of
from zonegate.cases.dnssec.keyring import Keyring
from zonegate.cases.dnssec.remarks import Remark, Remarks, ask_for, merge
from zonegate.model.ds import ds_of
from zonegate.model.findings import Finding, Sides, Tag, listing
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, INFO, NOTICE
from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.views.zone import Zone

SAME_VERSION = "Have all servers load the same version of the zone."
NEITHER = Tag("DS15_NO_CDS_CDNSKEY", INFO, "No server gives CDS or CDNSKEY records.")
BOTH = Tag(
    "DS15_HAS_CDS_AND_CDNSKEY", INFO, "The zone has both CDS and CDNSKEY records at {ns_ip_list}."
)
ONLY_CDS = Tag(
    "DS15_HAS_CDS_NO_CDNSKEY",
    NOTICE,
    "The zone has CDS records, but no CDNSKEY records at {ns_ip_list}.",
    "Publish CDNSKEY records for the same keys, as some parents read only those.",
    detail_of=("DS15_INCONSISTENT_CDS", "DS15_INCONSISTENT_CDNSKEY"),
)
ONLY_CDNSKEY = Tag(
    "DS15_HAS_CDNSKEY_NO_CDS",
    NOTICE,
    "The zone has CDNSKEY records, but no CDS records at {ns_ip_list}.",
    "Publish CDS records for the same keys, as some parents read only those.",
    detail_of=("DS15_INCONSISTENT_CDS",),
)
MISMATCH = Tag(
    "DS15_MISMATCH_CDS_CDNSKEY",
    ERROR,
    "The CDS and CDNSKEY records do not stand for the same keys at {ns_ip_list}.",
    "Make both anew from the same keys, or make both a request to delete.",
)
CDS_DIFFERS = Tag(
    "DS15_INCONSISTENT_CDS", ERROR, "The servers give different CDS records: {sides}.", SAME_VERSION
)
CDNSKEY_DIFFERS = Tag(
    "DS15_INCONSISTENT_CDNSKEY",
    ERROR,
    "The servers give different CDNSKEY records: {sides}.",
    SAME_VERSION,
    detail_of=(CDS_DIFFERS.name,),
)

Sets = dict[Server, list[Record]]


@case(Judges.DATA, about="CDS", requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    cds: Sets = {}
    cdnskey: Sets = {}
    for server, replies in await ask_for(zone, "CDS", "CDNSKEY"):
        for found, reply in zip((cds, cdnskey), replies, strict=True):
            if not (request := request_in(reply)):
                break
            found[server] = request.records
    if not any((*cds.values(), *cdnskey.values())):
        yield NEITHER()
    judged = merge((server, _judge(cds[server], cdnskey[server])) for server in cdnskey)
    for finding in (*judged, *_compare(cds, CDS_DIFFERS), *_compare(cdnskey, CDNSKEY_DIFFERS)):
        yield finding


def _judge(cds: list[Record], cdnskey: list[Record]) -> Remarks:
    if cds and cdnskey:
        yield Remark(BOTH)
        for record in _without_partner(cds, cdnskey):
            yield Remark(MISMATCH, record)
    elif cds:
        yield Remark(ONLY_CDS, cds[0])
    elif cdnskey:
        yield Remark(ONLY_CDNSKEY, cdnskey[0])


def _without_partner(cds: list[Record], cdnskey: list[Record]) -> list[Record]:
    keys = Keyring(cdnskey)
    paired: set[str] = set()
    for record in cds:
        for key in keys.named_by(ds_of(record)):
            paired |= {record.text, key.text}
    if any(map(is_delete, cds)) and any(map(is_delete, cdnskey)):
        paired |= {record.text for record in cds + cdnskey if is_delete(record)}
    return [record for record in cds + cdnskey if record.text not in paired]


def _compare(sets: Sets, differs: Tag) -> Iterator[Finding]:
    versions = group((frozenset(r.text for r in sets[server]), server) for server in sets)
    if len(versions) > 1:
        numbered = enumerate(versions.values(), 1)
        sides = {f"set {n} ({_describe(sets[servers[0]])})": servers for n, servers in numbered}
        yield differs(sides=Sides(sides))


def _describe(records: list[Record]) -> str:
    return listing(sorted({"delete" if is_delete(r) else f"key {tag_of(r)}" for r in records}))
