"""The records of one name and type differ from each other, and share a TTL.

Servers drop a repeated record, and pick one TTL for the whole set (RFC 2181, section 5). NSD
and gdnsd refuse a repeated SOA, gdnsd a repeated CNAME, and some tools any record.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag, higher
from zonegate.model.groups import group
from zonegate.model.levels import WARNING
from zonegate.model.loading import Defect
from zonegate.views.file import FileZone

DEFECTS = {"SOA": Defect.REPEATED_SOA, "CNAME": Defect.REPEATED_CNAME}

DUPLICATE = Tag(
    "FILE_DUPLICATE_RECORD",
    WARNING,
    "The {type} record of {owner} with {data} is there {count} times.",
    "Keep one. If another was meant to be different, mend it.",
    subject=("owner", "type", "data"),
    worse=higher("count"),
)
UNEQUAL_TTLS = Tag(
    "FILE_UNEQUAL_TTLS",
    WARNING,
    "The {type} records of {owner} have different TTLs: {ttl_list}.",
    "Give them all the same TTL. Servers use only one, and not all choose alike.",
    subject=("owner", "type"),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    for owner, node in zone.data.crowded.items():
        if len(node) == len({record.type for record in node}) or owner in zone.file.may_clash:
            continue
        for rdtype, records in group((record.type, record) for record in node).items():
            if records[0].is_unknown:
                continue
            for text, same in group((record.text, record) for record in records).items():
                if len(same) > 1:
                    finding = DUPLICATE(
                        at=same[::-1], owner=owner, type=rdtype, data=text[:100], count=len(same)
                    )
                    yield zone.file.loader.weigh(
                        finding, DEFECTS.get(rdtype, Defect.REPEATED_RECORD)
                    )
            # A signature has the TTL of what it signs.
            if rdtype != "RRSIG" and (odd := [r for r in records if r.ttl != records[0].ttl]):
                ttls = sorted({record.ttl for record in records})
                yield UNEQUAL_TTLS(at=[*odd, records[0]], owner=owner, type=rdtype, ttl_list=ttls)
